"""A folder of files as a source."""

from __future__ import annotations

from datetime import datetime, timezone

from pyspark.sql import DataFrame, SparkSession

from lakegate_jobs.core.spark import sql_name
from lakegate_jobs.core.task import Json
from lakegate_jobs.iceberg.schema import Columns

from .cursor import Position, Span
from .file_values import Folder
from .source import Extracted, cursor_of, types_of
from .steps import spelling
from .transforms import strict_cast


class FilesSource:
    def __init__(self, spark: SparkSession, extract: Json, declared: Columns, memory: Json, untyped: bool) -> None:
        """`untyped` leaves the values of a CSV as text, all but the cursor, for a contract to cast."""
        folder, kind = Folder(spark, extract), extract["source"]["format"]
        self.memory = dict(memory)
        self._flags: dict[str, str] = {}
        if kind == "parquet":
            read = folder.parquet()
            rows, self._flags = read.rows, read.flags
        elif declared or (untyped and kind == "csv"):
            # Text has no types to check, so there the schema gives them.
            rows, types = folder.as_text(), dict(declared)
            if not declared and extract["cursor"]:
                inferred = types_of(folder.inferred([])[0])
                types = {name: found for name, found in inferred.items() if spelling(name, [extract["cursor"]])}
            for name, wanted in types.items():
                if found := spelling(name, rows.columns):
                    rows = strict_cast(rows, found, wanted, "EXTRACT_FAILURE")
        else:
            # A column stays text once the file that made it so has left the folder.
            rows, text = folder.inferred(self.memory)
            self.memory |= dict.fromkeys(text, "string")
        self._rows = rows
        self.columns = types_of(self.shape())
        self.cursor = cursor_of(extract, self.columns)

    def value(self, span: Span, *, skip: int = 0, last: bool = False) -> Position | None:
        assert self.cursor
        values = self._within(span).selectExpr(f"{sql_name(self.cursor.name)} AS value")
        found = values.orderBy("value", ascending=not last).offset(skip).limit(1).selectExpr("string(value)").collect()
        return self.cursor.position(found[0][0]) if found else None

    def shape(self) -> DataFrame:
        return self._rows.drop(*self._flags.values()).limit(0)

    def count(self, span: Span, having: str | None = None) -> int:
        return self._within(span).where(f"{sql_name(having)} IS NOT NULL" if having else "true").count()

    def now(self) -> tuple[str, str]:
        utc = datetime.now(timezone.utc).replace(tzinfo=None).isoformat(" ")
        return utc, utc

    def read(self, span: Span | None, by_key: bool) -> Extracted:
        return Extracted(self._within(span) if span else self._rows, self._flags)

    def _within(self, span: Span) -> DataFrame:
        assert self.cursor
        name = sql_name(self.cursor.name)
        return self._rows.where(span.where(name, self.cursor.in_spark, f"{name} IS NOT NULL", f"{name} IS NULL"))
