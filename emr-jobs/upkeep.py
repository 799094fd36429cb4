"""Upkeep, a Spark job."""

from lakegate_jobs.task import run_job
from lakegate_jobs.upkeep import upkeep

if __name__ == "__main__":
    run_job("Upkeep", upkeep)
