"""A stream's table: Parquet files that hold each row once at every moment, even for a reader that only lists them.

Merging small files cannot be done in one step, as a listing would show the old beside the new, or neither. So each
batch is compacted as it comes: the newest file is replaced, in one step, by itself and the new rows, until it is large.
"""

from __future__ import annotations

import os
from pathlib import Path

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

from lakegate_jobs.core.spark import hadoop_path, java, remove
from lakegate_jobs.core.task import Json

FULL_BYTES = 8 << 20


def parquet_files(spark: SparkSession, folder: str) -> list[tuple[str, int]]:
    files, path = hadoop_path(spark, folder)
    found = files.listStatus(path) if files.exists(path) else []
    named = [(status.getPath().getName(), status.getLen()) for status in found]
    return sorted((name, size) for name, size in named if name.startswith("part-") and name.endswith(".parquet"))


def put(spark: SparkSession, source: str, destination: str) -> None:
    if "://" in destination:
        # An object appears whole, when its upload ends.
        java(spark).org.apache.hadoop.fs.FileUtil.copy(
            *hadoop_path(spark, source), *hadoop_path(spark, destination), False, True, spark._jsc.hadoopConfiguration()
        )
        return
    Path(destination).parent.mkdir(parents=True, exist_ok=True)
    with open(source, "rb") as file:
        os.fsync(file.fileno())
    os.replace(source, destination)


def append(spark: SparkSession, places: Json, rows: DataFrame, run_ids: list[str]) -> None:
    """Adds the rows of these runs. An attempt that died may have added them already, and only to the newest file."""
    table, workspace = places["table"].rstrip("/"), places["workspace"].rstrip("/")
    files = parquet_files(spark, table)
    name = "part-00000001.parquet"
    if files:
        name, size = files[-1]
        held = spark.read.option("__globPaths__", "false").parquet(f"{table}/{name}")
        if size < FULL_BYTES:
            rows = held.where(~F.col("_run_id").isin(run_ids)).unionByName(rows, allowMissingColumns=True)
        else:
            added = held.where(F.col("_run_id").isin(run_ids)).select("_run_id").distinct().collect()
            rows = rows.where(~F.col("_run_id").isin([row[0] for row in added]))
            name = f"part-{int(name[5:13]) + 1:08d}.parquet"
    remove(spark, workspace)
    rows.coalesce(1).write.parquet(workspace)
    put(spark, f"{workspace}/{parquet_files(spark, workspace)[0][0]}", f"{table}/{name}")
