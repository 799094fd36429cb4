"""A database table as a source."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import replace
from fractions import Fraction

from pyspark.sql import DataFrame

from lakegate_jobs.core.spark import sql_name
from lakegate_jobs.core.task import Json, Verdict
from lakegate_jobs.iceberg.schema import conformed

from .cursor import TIMES, Cursor, Position, Span
from .database import Database
from .dialects import WIDE, Column
from .failures import raising
from .source import Extracted, column_named, cursor_of, declared_columns, spelling

WIDEST = "decimal(38,18)"
EARLIEST, LATEST = "'0001-01-01'", "'9999-12-31 23:59:59.999999'"


def literal(cursor: Cursor, position: Position) -> str:
    return f"'{cursor.text(position)}'" if cursor.is_time else cursor.text(position)


class JdbcSource:
    def __init__(
        self,
        database: Database,
        extract: Json,
        memory: Json,
        key: Collection[str],
        private: Collection[str],
        warn: Callable[[str], None],
    ) -> None:
        """`key` is the profile's, and `private` the columns to be hashed, both by their names at the source."""
        self._database, self._quoted, self._warn = database, database.dialect.quoted, warn
        self._private, source, options = private, extract["source"], extract["options"]
        self._table, found, self._primary = database.dialect.describe(database.ask, source["database"], source["table"])
        if not found:
            raise Verdict(
                "EXTRACT_FAILURE", f"{source['database']} has no table {source['table']} that this user may read."
            )
        chosen = declared_columns(database.spark, options.get("customSchema"))
        self.memory = dict(memory)
        self._wide = {column.name for column in found if column.kind == WIDE}
        self._selected = {
            column.name: replace(column, kind=chosen.get(spelling(column.name, chosen) or "") or self._kind(column))
            for column in found
        }
        self.columns = {name: column.kind for name, column in self._selected.items()}
        self.cursor = cursor_of(extract, self.columns)
        self._partitions = int(options.get("numPartitions", extract["partitions"]))
        self._chosen_split = "partitionColumn" in options and column_named(
            options["partitionColumn"], self.columns, "partitionColumn", "EXTRACT_FAILURE"
        )
        self._key = next(filter(None, (spelling(name, self.columns) for name in [*self._primary, *key])), None)

    def value(self, span: Span, *, skip: int = 0, last: bool = False) -> Position | None:
        assert self.cursor
        return self._value(self.cursor, self._where(span), skip, last)

    def shape(self) -> DataFrame:
        return conformed(self._database.spark.range(0).select(), self.columns)

    def count(self, span: Span) -> int:
        return int(self._database.ask(f"SELECT count(*) FROM {self._table} WHERE {self._where(span)}")[0][0] or 0)

    def now(self) -> str:
        return str(self._database.ask(self._database.dialect.now())[0][0])

    def read(self, span: Span | None, by_key: bool) -> Extracted:
        where = self._where(span) if span else "1 = 1"
        by_cursor = self.cursor.name if self.cursor and span and not span.nulls else None
        by = self._chosen_split or ((self._key or by_cursor) if by_key else (by_cursor or self._key))
        split, partitions = self._split(by, where)
        # Columns go by number, so that Spark never has to quote a name for the database.
        columns = list(self._selected.values())
        selected = [f"{column.sql} AS c{at}" for at, column in enumerate(columns)]
        query = f"SELECT {', '.join(selected)}, {split} AS split_by FROM {self._table} WHERE {where}"
        typed = [f"{self._typed(column, f'c{at}')} AS {sql_name(column.name)}" for at, column in enumerate(columns)]
        nulled = {}
        for at, column in enumerate(columns):
            if column.kind in TIMES or column.kind.startswith("decimal"):
                nulled[column.name] = f"_lakegate_nulled_{at}"
                typed.append(f"c{at} IS NOT NULL AND CAST(c{at} AS {column.kind}) IS NULL AS {nulled[column.name]}")
        # A zero date in a key becomes NULL.
        whole = not any(self.columns[name] in TIMES for name in self._primary)
        steady = len(partitions) == 1 or by in self._primary
        rows = self._database.read(query, partitions).selectExpr(*typed)
        return Extracted(rows, nulled, tuple(self._primary) if whole and steady else ())

    def _kind(self, column: Column) -> str:
        """A decimal of no set size is looked at once. It is text if Iceberg's widest decimal would change a value."""
        if column.kind != WIDE:
            return column.kind
        if column.name not in self.memory:
            name = self._quoted(column.name)
            misfits = f"SELECT 1 FROM {self._table} WHERE abs({name}) >= 1e20 OR {name} <> round({name}, 18) LIMIT 1"
            self.memory[column.name] = "string" if self._database.ask(misfits) else WIDEST
            if self.memory[column.name] == "string":
                self._warn(f"{column.name} has values that do not fit {WIDEST}, so it is kept as text.")
        return str(self.memory[column.name])

    def _typed(self, column: Column, read: str) -> str:
        cast = f"CAST({read} AS {column.kind})"
        if column.name not in self._wide or column.kind != WIDEST:
            return cast
        refusal = raising(
            "EXTRACT_FAILURE",
            f"{column.name} now has a value that does not fit {WIDEST}. To keep it as text, set "
            f'extract.options.customSchema to "{column.name} string" and rename it in a transform',
        )
        return f"CASE WHEN {read} RLIKE '^-?[0-9]{{21}}|[.][0-9]{{18}}0*[1-9]' THEN {refusal} ELSE {cast} END"

    def _where(self, span: Span, cursor: Cursor | None = None) -> str:
        by = cursor or self.cursor
        assert by
        name = self._quoted(by.name)
        present, absent = f"{name} IS NOT NULL", f"{name} IS NULL"
        if by.is_time:
            # Zero dates and infinities arrive as NULL, so they count as NULL here.
            present = f"{name} >= {EARLIEST} AND {name} <= {LATEST}"
            absent = f"({absent} OR {name} < {EARLIEST} OR {name} > {LATEST})"
        return span.where(name, lambda position: literal(by, position), present, absent)

    def _value(self, by: Cursor, where: str, skip: int, last: bool) -> Position | None:
        name = self._quoted(by.name)
        row = f"SELECT {name} FROM {self._table} WHERE {where} ORDER BY {name} {'DESC' if last else 'ASC'}"
        found = self._database.ask(f"SELECT {self._selected[by.name].sql} FROM ({row} LIMIT 1 OFFSET {skip}) found")
        return by.position(str(found[0][0])) if found else None

    def _split(self, by: str | None, where: str) -> tuple[str, list[str]]:
        """What to select as `split_by`, and conditions on it that every row meets exactly one of."""
        count = self._partitions
        if count > 1 and by is None:
            self._warn("The table has no key to split it by, so it is read in one partition. Set primary-key.")
        if count == 1 or by is None:
            return "0", ["1 = 1"]
        name, kind = self._quoted(by), self.columns[by]
        # The ends of a range are values of the column, and Spark logs its queries.
        if (kind in ("int", "bigint", "decimal(20,0)", *TIMES)) and spelling(by, self._private) is None:
            cursor = Cursor(by, kind)
            within = f"{where} AND {self._where(Span(), cursor)}"
            low, high = (self._value(cursor, within, 0, last) for last in (False, True))
            if low is None or high is None or low == high:
                return self._split(self._key, where) if self._key not in (None, by) else ("0", ["1 = 1"])
            cuts = sorted({Fraction(low + (high - low) * at // count) for at in range(1, count)})
            ends = [literal(cursor, cut) for cut in cuts]
            middle = [f"split_by > {start} AND split_by <= {end}" for start, end in zip(ends, ends[1:])]
            return name, [f"split_by <= {ends[0]} OR split_by IS NULL", *middle, f"split_by > {ends[-1]}"]
        return f"COALESCE({self._database.dialect.bucket(name, count)}, 0)", [f"split_by = {n}" for n in range(count)]
