"""The load phase: rows and their checkpoint go into the table in one commit."""

from __future__ import annotations

import contextlib
import dataclasses
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import timedelta

from pyspark.sql import DataFrame
from pyspark.sql.functions import lit

from lakegate_jobs.core.task import Json, Verdict
from lakegate_jobs.iceberg.partitions import Partition, in_words, partitions_of, repartition
from lakegate_jobs.iceberg.schema import Columns, conformed, widens
from lakegate_jobs.iceberg.snapshots import expire
from lakegate_jobs.iceberg.table import State, Table

from .changes import ACTION, keyed_changes, matching, newest, same_key, sized, vanished, without_held_ties
from .feeds import RELOAD
from .reading import Reading
from .source import column_named, types_of
from .steps import spelling

FAILURE = "LOAD_FAILURE"
PARTITION = re.compile(r"(year|month|day|hour|bucket|truncate)s?\((?:(\d+), *)?(.+)\)")
# A MERGE takes no options, and follows the table's properties.
AS_PROPERTY = {
    "write-format": "write.format.default",
    "compression-codec": "write.parquet.compression-codec",
    "compression-level": "write.parquet.compression-level",
    "target-file-size-bytes": "write.target-file-size-bytes",
}


@contextlib.contextmanager
def settled(rows: DataFrame) -> Iterator[DataFrame]:
    """The rows, worked out once. A cache would go back to the source for what it lost, and get other rows."""
    kept = rows.localCheckpoint()
    try:
        yield kept
    finally:
        kept._jdf.queryExecution().analyzed().rdd().unpersist(False)


@dataclasses.dataclass(frozen=True)
class Ties:
    """Where a table without a key may hold some of a batch already."""

    condition: str
    #: The columns that tell such rows apart.
    compared: Sequence[str]


class Loader:
    def __init__(self, table: Table, reading: Reading, warn: Callable[[str], None]) -> None:
        """Makes the table, or fits it to the rows that will be read."""
        load, state, start = reading.plan["load"], reading.state, reading.start
        self._table, self._load, self.mode, self._warn = table, load, load["mode"], warn
        self._options: dict[str, str] = load["options"]
        if state is None and self.mode in ("Update", "Delete"):
            raise Verdict(
                FAILURE, f"save-mode {self.mode} needs {table.namespace}.{table.name} to exist. Load it first."
            )
        held = state.columns if state else {}
        columns = {spelling(name, held) or name: kind for name, kind in types_of(reading.shape).items()}
        self._names = list(columns)
        self.key = [column_named(name, columns, "primary-key", FAILURE) for name in reading.key]
        self._precombine = cursor = spelling(reading.cursor or "", columns)
        if load["precombine"]:
            self._precombine = column_named(load["precombine"], columns, "precombine-field", FAILURE)
        self._cursor = None if self.mode == "Delete" else cursor
        if self.mode == "Delete":
            self._precombine = spelling(self._precombine or "", held)
            for name in self.key:
                column_named(name, held, "primary-key", FAILURE)
            columns = {name: kind for name, kind in columns.items() if name in (*self.key, self._precombine)}
        # A database table has one version of a row at a time, so the one that is read later is the newer.
        by_reading = reading.plan["extract"]["source"]["kind"] == "jdbc" and start.one_source
        self._outranks = None if by_reading and self._precombine == cursor else self._precombine
        #: Set where the table cannot take the new columns, and must be made anew.
        self.remade = start.remake and state is not None and held != columns
        self.state = self._fitted(state, columns, start.whole)
        self.columns = columns if self.remade else {name: self.state.columns[name] for name in columns}
        # Of several profiles, one that names no partitions leaves the others' alone.
        if state and self.mode != "Delete" and (load["partitionBy"] or start.mark.get("partitioned") or start.remake):
            self._follow_partitions(start.whole)

    @property
    def empty(self) -> bool:
        return self.state.snapshot is None

    def shaped(self, rows: DataFrame) -> DataFrame:
        return conformed(rows.toDF(*self._names), self.columns)

    def one_per_key(self, rows: DataFrame) -> DataFrame:
        return newest(rows, self.key, self._precombine)

    def held(self) -> DataFrame:
        return self._table.rows(self.state)

    def count(self) -> int:
        return self._table.count(self.state)

    def forget_the_past(self) -> None:
        expire(self._table, timedelta(0))

    def keep_some(self, rows: int) -> None:
        """Call it before all the table's rows give way to so many."""
        if rows == 0 and not self._load.get("allowEmpty") and (held := self.count()):
            raise Verdict(
                "EXTRACT_FAILURE",
                f"The read gave no rows, which would remove all {held} of the table's. "
                "If that is right, set load.allow-empty to true, or allow-empty in the table's own entry.",
            )

    def write(self, rows: DataFrame, progress: Json, replace: bool) -> int:
        """Appends or replaces without a look at the table, and gives the number of rows."""
        if self.remade:
            self.keep_some(len(rows.take(1)))
            self._table.replace(self.state, rows, progress, [field.ddl for field in self._partitioning(self.columns)])
            self.remade = False
            self._set_properties()
            self.state = dataclasses.replace(self._table.state() or self.state, progress=progress)
            return self.count()
        writer = conformed(rows, self.state.columns).writeTo(self._table.sql).options(**self._options)
        if replace:
            return self._commit(progress, lambda: writer.overwrite(lit(True)), self.keep_some)
        return self._commit(progress, writer.append)

    def merge(
        self, rows: DataFrame, count: int, progress: Json, complete: bool, ties: Ties | None, allow: Callable[[], None]
    ) -> Counter[str]:
        """Gives how many rows had each action. `allow` is called before anything changes.

        `complete` says that these are all the rows there are, so that the table's others go.
        """
        held = self.held()
        if ties:
            changes = without_held_ties(rows, held, ties.condition, ties.compared)
        elif complete:
            self.keep_some(count)
            changes = keyed_changes(rows, held, self.key, self._outranks, self.mode)
            changes = changes.unionByName(vanished(rows, held, self.key), allowMissingColumns=True)
        else:
            near = matching(held, rows, self.key, count, self._cursor, self._outranks)
            changes = keyed_changes(rows, near, self.key, self._outranks, self.mode)
        with settled(changes) as found:
            counts = Counter({action: rows for action, rows in found.groupBy(ACTION).count().collect()})
            actions, kept = counts.keys() - {"stale"}, found.where(f"{ACTION} <> 'stale'")
            if actions:
                allow()
            if not actions:
                self.advance(progress)
            elif actions == {"insert"}:
                self.write(kept.drop(ACTION), progress, replace=False)
            else:
                # Two rows of a table that was loaded without this key can match one of the source.
                once, inserts = kept.dropDuplicates(self.key), "insert" in actions
                # A MERGE that inserts shuffles the table, however few its rows.
                source, gone = once if inserts else sized(once, sum(counts.values())), f"s.{ACTION} = 'delete'"
                on, columns = same_key(self.key), list(self.columns)
                self._commit(progress, lambda: self._table.merge(source, on, columns, gone, inserts))
        return counts

    def remove(self, keys: DataFrame, count: int, progress: Json) -> None:
        self._commit(progress, lambda: self._table.merge(sized(keys, count), same_key(self.key), [], "true", False))

    def advance(self, progress: Json) -> None:
        if progress != self.state.progress:
            self._commit(progress, None)

    def _commit(
        self, progress: Json, write: Callable[[], None] | None, accept: Callable[[int], None] = lambda _: None
    ) -> int:
        summary: dict[str, int] = {}

        def audit(hidden: Mapping[str, str]) -> None:
            summary["added"] = int(hidden.get("added-records") or 0)
            accept(summary["added"])

        self._table.commit(self.state, progress, write, audit)
        # If a rival has committed since, its progress is not taken for ours, and our next commit is refused.
        self.state = dataclasses.replace(self._table.state() or self.state, progress=progress)
        return summary.get("added", 0)

    def _fitted(self, state: State | None, columns: Columns, replaces: bool) -> State:
        if state is None:
            return self._table.create(columns, [field.ddl for field in self._partitioning(columns)], self._properties())
        self._set_properties()
        wanted = {name: kind for name, kind in columns.items() if not widens(kind, state.columns.get(name, ""))}
        for name, kind in wanted.items():
            if not widens(state.columns.get(name, kind), kind):
                if not replaces:
                    held = state.columns[name]
                    raise Verdict(FAILURE, f"{name} is {kind}, and {held} in the table. {RELOAD}")
                self.remade = True
        return state if self.remade else self._table.evolve(state, wanted)

    def _properties(self) -> dict[str, str]:
        named = {AS_PROPERTY.get(key, key): value for key, value in self._options.items()}
        return {
            key: value for key, value in named.items() if key.startswith(("write.", "read.", "commit.", "history."))
        }

    def _set_properties(self) -> None:
        for key, value in self._properties().items():
            table = self._table.load()
            if table.properties().get(key) != value:
                table.updateProperties().set(key, value).commit()

    def _partitioning(self, columns: Columns) -> list[Partition]:
        def field(given: str) -> Partition:
            call = None if spelling(given, columns) else PARTITION.fullmatch(given)
            name = column_named(call[3] if call else given, columns, "partition-by", FAILURE)
            return Partition(name, call[1], int(call[2]) if call[2] else None) if call else Partition(name)

        return [field(given) for given in self._load["partitionBy"]]

    def _follow_partitions(self, whole: bool) -> None:
        held, wanted = list(partitions_of(self._table).values()), self._partitioning(self.columns)
        if set(held) == set(wanted) or self.remade:
            return
        repartition(self._table, wanted)
        earlier = "" if whole else f" Earlier rows stay where they are, until {RELOAD}"
        self._warn(f"partition-by has changed from {in_words(held)} to {in_words(wanted)}.{earlier}")
