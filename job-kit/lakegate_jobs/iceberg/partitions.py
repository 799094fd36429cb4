"""A table's partitioning, which can change without a file being rewritten."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from lakegate_jobs.core.spark import java, sql_name

from .table import Table


@dataclass(frozen=True)
class Partition:
    column: str
    #: identity, year, month, day, hour, bucket or truncate.
    transform: str = "identity"
    size: int | None = None

    def spelt(self, column: str) -> str:
        if self.transform == "identity":
            return column
        return f"{self.transform}({self.size}, {column})" if self.size else f"{self.transform}s({column})"

    @property
    def ddl(self) -> str:
        return self.spelt(sql_name(self.column))


def in_words(fields: Sequence[Partition]) -> str:
    return ", ".join(field.spelt(field.column) for field in fields) or "nothing"


def partitions_of(table: Table) -> dict[str, Partition]:
    """By the names of their fields."""
    loaded, found = table.load(), {}
    for field in loaded.spec().fields():
        transform, *size = re.findall(r"\w+", field.transform().toString())
        if transform != "void":
            found[field.name()] = Partition(
                loaded.schema().findColumnName(field.sourceId()), transform, *map(int, size)
            )
    return found


def repartition(table: Table, wanted: Sequence[Partition]) -> None:
    terms = java(table.spark).org.apache.iceberg.expressions.Expressions
    held, change = partitions_of(table), table.load().updateSpec()
    for name, field in held.items():
        if field not in wanted:
            change.removeField(name)
    for field in wanted:
        if field not in held.values():
            term = getattr(terms, "ref" if field.transform == "identity" else field.transform)
            change.addField(term(field.column, field.size) if field.size else term(field.column))
    change.commit()
