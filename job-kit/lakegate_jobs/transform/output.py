"""Writes rows as Parquet, and counts them from the files' footers, which costs no Spark job."""

from __future__ import annotations

from dataclasses import dataclass

from pyspark.sql import DataFrame, SparkSession

from lakegate_jobs.core.spark import hadoop_path, parquet_footer


@dataclass
class Written:
    source: DataFrame
    files: list[str]
    rows: int

    def frame(self) -> DataFrame:
        """The rows as they were stored."""
        reader = self.source.sparkSession.read.schema(self.source.schema)
        return reader.option("__globPaths__", "false").parquet(*self.files)


def rows_in(spark: SparkSession, uri: str) -> int:
    return sum(group.getRowCount() for group in parquet_footer(spark, hadoop_path(spark, uri)[1]).getBlocks())


def write(rows: DataFrame, prefix: str) -> Written:
    """Leaves no file that has no rows."""
    spark = rows.sparkSession
    rows.write.mode("append").parquet(prefix)
    store, folder = hadoop_path(spark, prefix)
    written = Written(rows, [], 0)
    for status in store.listStatus(folder):
        path = status.getPath()
        if not path.getName().endswith(".parquet"):
            continue
        count = rows_in(spark, path.toString())
        if count:
            written.files.append(path.toString())
            written.rows += count
        else:
            store.delete(path, False)
    return written
