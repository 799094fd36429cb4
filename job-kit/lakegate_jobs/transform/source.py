"""A delivered Parquet file as the view that a contract's SQL reads: `s0`, `s1` … and `_position`."""

from __future__ import annotations

import json
from collections.abc import Iterator
from contextlib import contextmanager

from pyspark.errors import AnalysisException, ArithmeticException
from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql.types import StructField, StructType

from lakegate_jobs.core.spark import hadoop_path, java, parquet_footer, remove


@contextmanager
def exact_names(spark: SparkSession) -> Iterator[None]:
    """A file may have columns that differ only in case, while a contract's SQL ignores case as DuckDB does."""
    spark.conf.set("spark.sql.caseSensitive", "true")
    try:
        yield
    finally:
        spark.conf.set("spark.sql.caseSensitive", "false")


@contextmanager
def visible(spark: SparkSession, uri: str, spare_prefix: str) -> Iterator[str]:
    """Spark passes over a file whose name starts with `_` or `.`, even if asked for it, so it is given a copy."""
    name = uri.rsplit("/", 1)[-1]
    if not name.startswith(("_", ".")) and not name.endswith("._COPYING_"):
        yield uri
        return
    copy = f"{spare_prefix}/input"
    try:
        java(spark).org.apache.hadoop.fs.FileUtil.copy(
            *hadoop_path(spark, uri), *hadoop_path(spark, copy), False, spark._jsc.hadoopConfiguration()
        )
        yield copy
    finally:
        remove(spark, spare_prefix)


def readable_fields(spark: SparkSession, uri: str) -> dict[int, StructField]:
    """
    The file's columns by their place. Spark's own inference refuses a whole file for one column of a type that it
    lacks, or one repeated name. The door converts any file whose tables need such a column, so they are left out.
    """
    apache = java(spark).org.apache
    _, path = hadoop_path(spark, uri)
    columns = parquet_footer(spark, path).getFileMetaData().getSchema().getFields()
    converter = apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter(
        spark._jsparkSession.sessionState().conf()
    )
    names = [column.getName() for column in columns]
    message_type = apache.parquet.schema.MessageType
    fields = {}
    for place, name in enumerate(names):
        if names.count(name) > 1:
            continue
        try:
            schema = converter.convert(message_type("file", columns.subList(place, place + 1)))
        except (AnalysisException, ArithmeticException):  # The second is for a decimal of over 38 digits.
            continue
        fields[place] = StructType.fromJson(json.loads(schema.json()))[0]
    return fields


def read_source(spark: SparkSession, uri: str) -> DataFrame:
    """Call it, and whatever first runs its result, under `exact_names`."""
    fields = readable_fields(spark, uri)
    # The option keeps `*`, `[` and `{` in a name from being a pattern.
    file = spark.read.schema(StructType(list(fields.values()))).option("__globPaths__", "false").parquet(uri)
    # Asked for in this way, it is not hidden by a column of the file's that has the same name.
    row_index = Column(file._jdf.metadataColumn("_metadata")).getField("row_index")
    columns = [file["`" + field.name.replace("`", "``") + "`"].alias(f"s{place}") for place, field in fields.items()]
    return file.select(*columns, (row_index + 1).alias("_position"))
