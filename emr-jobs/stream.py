"""Takes gathered rows into their Parquet tables, with Spark Structured Streaming."""

from lakegate_jobs.core.task import run_job
from lakegate_jobs.stream.job import stream

if __name__ == "__main__":
    run_job("Stream", stream)
