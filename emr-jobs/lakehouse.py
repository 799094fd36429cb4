"""Lakehouse, a Spark job."""

from lakegate_jobs.lakehouse import lakehouse
from lakegate_jobs.task import run_job

if __name__ == "__main__":
    run_job("Lakehouse", lakehouse)
