"""Transform, a Spark job."""

from lakegate_jobs.core.task import run_job
from lakegate_jobs.transform.job import transform

if __name__ == "__main__":
    run_job("Transform", transform)
