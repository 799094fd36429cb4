"""LoadRedshift, a Python shell job. Locally its warehouse is a DuckDB file."""

from lakegate_jobs.load import load
from lakegate_jobs.task import run_job

if __name__ == "__main__":
    run_job("LoadRedshift", load)
