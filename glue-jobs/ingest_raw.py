"""IngestRaw, a Python shell job."""

from lakegate_jobs.ingest import ingest
from lakegate_jobs.task import run_job

if __name__ == "__main__":
    run_job("IngestRaw", ingest)
