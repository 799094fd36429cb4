"""A folder of files as a source."""

from __future__ import annotations

from datetime import datetime, timezone

from pyspark.sql import DataFrame, SparkSession

from lakegate_jobs.core.spark import sql_name
from lakegate_jobs.core.task import Json
from lakegate_jobs.iceberg.schema import Columns

from .cursor import Position, Span
from .source import Extracted, cursor_of, spelling, types_of
from .transforms import strict_cast

OPTIONS = {
    "parquet": {"mergeSchema": "true"},
    # Spark matches the columns of a second file by position, unless it is told to look at the header.
    "csv": {"header": "true", "inferSchema": "true", "enforceSchema": "false", "escape": '"', "mode": "FAILFAST"},
    "json": {"inferTimestamp": "true", "mode": "FAILFAST"},
}
AS_TEXT = {"inferSchema": "false", "inferTimestamp": "false", "primitivesAsString": "true"}


class FilesSource:
    def __init__(self, spark: SparkSession, extract: Json, declared: Columns) -> None:
        source = extract["source"]
        # Text has no types to check, so there the schema gives them.
        typed = declared if source["format"] != "parquet" else {}
        options = {**OPTIONS[source["format"]], **(AS_TEXT if typed else {}), **extract["options"]}
        rows = spark.read.format(source["format"]).options(**options).load(source["path"])
        for name, kind in typed.items():
            if found := spelling(name, rows.columns):
                rows = strict_cast(rows, found, kind, "EXTRACT_FAILURE")
        self._rows = rows
        self.columns = types_of(rows)
        self.cursor = cursor_of(extract, self.columns)
        self.memory: Json = {}

    def value(self, span: Span, *, skip: int = 0, last: bool = False) -> Position | None:
        assert self.cursor
        values = self._within(span).selectExpr(f"{sql_name(self.cursor.name)} AS value")
        found = values.orderBy("value", ascending=not last).offset(skip).limit(1).selectExpr("string(value)").collect()
        return self.cursor.position(found[0][0]) if found else None

    def shape(self) -> DataFrame:
        return self._rows.limit(0)

    def count(self, span: Span) -> int:
        return self._within(span).count()

    def now(self) -> str:
        return datetime.now(timezone.utc).replace(tzinfo=None).isoformat(" ")

    def read(self, span: Span | None, by_key: bool) -> Extracted:
        return Extracted(self._within(span) if span else self._rows)

    def _within(self, span: Span) -> DataFrame:
        cursor = self.cursor
        assert cursor
        name = sql_name(cursor.name)

        def literal(position: Position) -> str:
            text = cursor.text(position)
            return f"CAST('{text}' AS {cursor.kind})" if cursor.is_time or cursor.kind == "double" else text

        return self._rows.where(span.where(name, literal, f"{name} IS NOT NULL", f"{name} IS NULL"))
