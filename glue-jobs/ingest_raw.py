"""IngestRaw, a Python shell job."""

from lakegate_jobs.core.task import run_job
from lakegate_jobs.ingest.job import ingest

if __name__ == "__main__":
    run_job("IngestRaw", ingest)
