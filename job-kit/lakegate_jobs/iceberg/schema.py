"""A table's columns, and the changes to them that Iceberg can make without rewriting a file."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable

from pyspark.sql import DataFrame
from pyspark.sql.types import StructType

from lakegate_jobs.core.spark import sql_name
from lakegate_jobs.core.task import Json

#: Names in order, each with its type as Spark prints it: int, bigint, decimal(12,2).
Columns = dict[str, str]

DECIMAL = re.compile(r"decimal\((\d+),(\d+)\)")


def columns_of(schema_json: str) -> Columns:
    return {field.name: field.dataType.simpleString() for field in StructType.fromJson(json.loads(schema_json))}


def declared(columns: Iterable[Json]) -> Columns:
    """From a task's `name` and `type`."""
    return {column["name"]: column["type"].lower().replace(" ", "").replace("integer", "int") for column in columns}


def columns_ddl(columns: Columns) -> str:
    return ", ".join(f"{sql_name(name)} {kind}" for name, kind in columns.items())


def widens(old: str, new: str) -> bool:
    before, after = DECIMAL.fullmatch(old), DECIMAL.fullmatch(new)
    if before and after:
        return before[2] == after[2] and int(before[1]) <= int(after[1])
    return old == new or (old, new) in (("int", "bigint"), ("float", "double"))


def refused_types(existing: Columns, wanted: Columns) -> list[str]:
    """The columns whose type cannot become the one wanted."""
    return [name for name, kind in wanted.items() if not widens(existing.get(name, kind), kind)]


def conformed(rows: DataFrame, columns: Columns) -> DataFrame:
    """The rows with just these columns. One that they lack is NULL."""
    present = set(rows.columns)
    return rows.selectExpr(
        *(
            f"CAST({sql_name(name) if name in present else 'NULL'} AS {kind}) AS {sql_name(name)}"
            for name, kind in columns.items()
        )
    )
