"""Upkeep, a Spark job."""

from lakegate_jobs.core.task import run_job
from lakegate_jobs.upkeep.job import upkeep

if __name__ == "__main__":
    run_job("Upkeep", upkeep)
