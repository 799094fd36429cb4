"""The extract phase: what a source offers, and the check of its columns."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Protocol

from pyspark.sql import DataFrame, SparkSession

from lakegate_jobs.core.spark import java, sql_name
from lakegate_jobs.core.task import Json, Verdict
from lakegate_jobs.iceberg.schema import Columns, columns_of, widens

from .cursor import Cursor, Ordered, Span
from .steps import spelling


@dataclass(frozen=True)
class Extracted:
    rows: DataFrame
    #: For each warning about rows, an extra column of `rows` that is true where it applies.
    flags: dict[str, str] = field(default_factory=dict)
    #: Columns that are never NULL and that no two of these rows share, if any are known.
    unique: tuple[str, ...] = ()


class Source(Ordered, Protocol):
    columns: Columns
    cursor: Cursor | None
    #: What the source decided and wants to be given on its next run. It is kept with the checkpoint.
    memory: Json

    def shape(self) -> DataFrame:
        """No rows, with the source's columns."""

    def count(self, span: Span, having: str | None = None) -> int:
        """`having` names a column that must not be NULL."""

    def now(self) -> tuple[str, str]:
        """The source's clock: in UTC, and in its own zone."""

    def read(self, span: Span | None, by_key: bool) -> Extracted:
        """`by_key` asks for a split in which a row that changes meanwhile stays in its partition."""


def column_named(name: str, names: Iterable[str], setting: str, reason: str) -> str:
    known = list(names)
    found = spelling(name, known)
    if found is None:
        raise Verdict(reason, f"{setting} names {name}, which is not among the columns: {', '.join(known)}.")
    return found


def cursor_of(extract: Json, columns: Columns) -> Cursor | None:
    if extract["cursor"] is None:
        return None
    name = column_named(extract["cursor"], columns, "incremental-field", "EXTRACT_FAILURE")
    return Cursor(name, columns[name])


def stored_type(kind: str) -> str:
    """Iceberg has no small integers, no lengths and no column without a type."""
    return "int" if kind in ("tinyint", "smallint") else re.sub(r"^(void|(var)?char\(\d+\))$", "string", kind)


def types_of(rows: DataFrame) -> Columns:
    return {column.name: stored_type(column.dataType.simpleString()) for column in rows.schema}


def declared_columns(spark: SparkSession, schema: str | Json | None) -> Columns:
    if not schema:
        return {}
    ddl = schema if isinstance(schema, str) else ", ".join(f"{sql_name(name)} {kind}" for name, kind in schema.items())
    parsed = columns_of(java(spark).org.apache.spark.sql.types.StructType.fromDDL(ddl).json())
    return {name: stored_type(kind) for name, kind in parsed.items()}


def check_schema(declared: Columns, found: Columns) -> None:
    """A column that is not declared passes: it is added to the table."""
    faults = []
    for name, kind in declared.items():
        actual = found.get(spelling(name, found) or "")
        if actual is None:
            faults.append(f"{name} is missing")
        elif not widens(actual, kind) and (actual, kind) != ("timestamp_ntz", "timestamp"):
            faults.append(f"{name} is {actual}, not {kind}")
    if faults:
        raise Verdict("EXTRACT_FAILURE", f"The source does not match extract.schema: {'; '.join(faults)}.")
