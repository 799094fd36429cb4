"""Takes staged rows into their Parquet tables, with Spark Structured Streaming."""

from lakegate_jobs.stream import stream
from lakegate_jobs.task import run_job

if __name__ == "__main__":
    run_job("Stream", stream)
