"""Transform, a Spark job."""

from lakegate_jobs.task import run_job
from lakegate_jobs.transform import transform

if __name__ == "__main__":
    run_job("Transform", transform)
