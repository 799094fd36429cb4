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


def write_file(rows: DataFrame, workspace: str, destination: str) -> None:
    spark = rows.sparkSession
    remove(spark, workspace)
    rows.coalesce(1).write.parquet(workspace)
    put(spark, f"{workspace}/{parquet_files(spark, workspace)[0][0]}", destination)


def append(spark: SparkSession, places: Json, rows: DataFrame, run_ids: list[str]) -> None:
    """Adds the rows of these runs. An attempt that died may have added them already, and then to one of the last files.

    That is the newest, unless the first release followed a full file with an empty one.
    """
    table, workspace = places["table"].rstrip("/"), places["workspace"].rstrip("/")
    files = parquet_files(spark, table)
    ours = F.col("_run_id").isin(run_ids)

    def read(name: str) -> DataFrame:
        return spark.read.option("__globPaths__", "false").parquet(f"{table}/{name}")

    has_room = bool(files) and files[-1][1] < FULL_BYTES
    for name, _ in files[-2:-1] if has_room else files[-1:]:
        added = [row[0] for row in read(name).where(ours).select("_run_id").distinct().collect()]
        rows = rows.where(~F.col("_run_id").isin(added))
        if added and rows.isEmpty():
            return
    number = int(files[-1][0][5:13]) if files else 0
    if has_room:
        rows = read(files[-1][0]).where(~ours).unionByName(rows, allowMissingColumns=True)
    write_file(rows, workspace, f"{table}/part-{number if has_room else number + 1:08d}.parquet")


def take_out(spark: SparkSession, places: Json, removal: Json | str) -> Json:
    """Removes one run's rows, which are all in one file, or those with an erased value, or every row."""
    table, left = places["table"].rstrip("/"), []
    for name, _ in parquet_files(spark, table):
        path = f"{table}/{name}"
        rows = spark.read.option("__globPaths__", "false").parquet(path)
        if isinstance(removal, str):
            remove(spark, path)
            continue
        if "erase" in removal:
            goes = F.expr(
                " OR ".join(sql for column, sql in removal["erase"].items() if column in rows.columns) or "false"
            )
            left += [tuple(row) for row in rows.where(~goes).groupBy("_run_id").count().collect()]
        else:
            goes = F.col("_run_id") == removal["runId"]
        if rows.where(goes).count():
            write_file(rows.where(~goes), places["workspace"].rstrip("/"), path)
    return {"left": left} if isinstance(removal, dict) and "erase" in removal else {}
