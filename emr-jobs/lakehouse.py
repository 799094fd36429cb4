"""Lakehouse, a Spark job."""

from lakegate_jobs.core.task import run_job
from lakegate_jobs.lakehouse.job import lakehouse

if __name__ == "__main__":
    run_job("Lakehouse", lakehouse)
