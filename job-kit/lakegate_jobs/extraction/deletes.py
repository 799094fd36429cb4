"""Follows what a cursor cannot see: rows that the source has deleted, or given another key.

The table's rows are those of a snapshot from before any key is read. So a key that is found missing was there once,
and a row that comes meanwhile is never taken for a deleted one.
"""

from __future__ import annotations

import contextlib
from dataclasses import replace

from pyspark.sql import DataFrame
from pyspark.sql.functions import expr

from lakegate_jobs.core.spark import sql_name
from lakegate_jobs.core.task import Json, Verdict

from .changes import same_key, whole_key
from .clock import all_rows
from .contract import VERDICT
from .jdbc_source import JdbcSource
from .key_ranges import LEAST_WIDTH, MOST_PLACES, MOST_RANGES, Ranges, SparkArithmetic
from .load import Loader, settled
from .reading import Job, Reading
from .steps import drops_rows, follow, spelling
from .tally import Tally
from .transforms import transform_of

VERSION, HELD, IS_GONE = "_lakegate_version", "_lakegate_held", "_lakegate_is_gone"


def follows_deletes(reading: Reading) -> bool:
    extract = reading.plan["extract"]
    return (extract.get("deletes"), extract["type"]) == ("remove", "incremental")


def unequal(source: DataFrame, table: DataFrame, names: list[str]) -> DataFrame:
    """The keys that one side lacks or has in another version, each with how many rows the table has for it."""
    both = source.selectExpr("*", f"0 AS {HELD}").unionAll(table.selectExpr("*", "1"))
    theirs, ours = (f"max(IF({HELD} = {side}, {VERSION}, NULL))" for side in (0, 1))
    found = both.groupBy(*names).agg(
        expr(f"sum({HELD}) AS {HELD}"),
        expr(f"{theirs} IS NULL AS {IS_GONE}"),
        expr(f"{theirs} <=> {ours} AS {VERSION}"),
    )
    return found.where(f"NOT {VERSION}").drop(VERSION)


class Deletes:
    def __init__(self, reading: Reading, loader: Loader, job: Job, tally: Tally) -> None:
        """Refuses a table of which it could not tell what is gone."""
        source, start = reading.source, reading.start
        assert isinstance(source, JdbcSource)
        assert source.cursor
        self._reading, self._source, self._loader, self._job, self._tally = reading, source, loader, job, tally
        if start.strangers and not start.whole:
            raise Verdict(
                "EXTRACT_FAILURE",
                f"{start.named(start.strangers)} feeds this table too, and deletes: remove would take its rows for "
                "deleted ones. Give each a table of its own, or leave that key out.",
            )
        origins = {reading.in_table(name): name for name in source.columns}
        self._key = [origins[spelling(name, reading.shape.columns)] for name in loader.key]
        # A key that is hashed or cast has other ranges in the table, so every key is read.
        self._is_as_read = all(
            not follow(name, reading.steps)[1] - {"contract"} and not self._is_normalised(name) for name in self._key
        )
        self._cursor = reading.exact_cursor if source.cursor.kind != "double" else None
        #: Whether it sees a row change behind the checkpoint too.
        self.sees_all = bool(self._cursor) and not drops_rows(reading.steps)

    def follow(self, progress: Json) -> None:
        loader, names = self._loader, [sql_name(name) for name in self._loader.key]
        with contextlib.ExitStack() as stack:
            stack.enter_context(self._job.failures.during("EXTRACT_FAILURE", "Could not compare the keys", clear=True))
            held, theirs, ours, where = loader.held(), None, None, "1 = 1"
            if self._is_as_read:
                theirs, ours = self._ranges(held)
                places = self._differing(held, theirs, ours)
                if not places:
                    return
                if len(places) <= MOST_PLACES:
                    held, where = held.where(ours.is_in(places)), theirs.among(places)
            keys = stack.enter_context(settled(self._versions(self._source_rows(where))))
            self._tally.log(f"Read {keys.count()} keys, where the table differs from its source.")
            found = stack.enter_context(settled(unequal(keys, self._versions(held), names)))
            by_place = found.groupBy(expr(f"{ours.place if ours else 0} AS place")).agg(
                expr(f"sum(IF({IS_GONE}, {HELD}, 0))"), expr(f"count_if(NOT {IS_GONE})")
            )
            counts = by_place.collect()
            removed, unheld = sum(row[1] for row in counts), [place for place, _, count in counts if count]
            if removed and self._source.is_empty():
                loader.keep_some(0)
            # Under a filter the table lacks rows for good. One that has changed its key has also left a key behind.
            if unheld and (removed or not drops_rows(self._reading.steps)):
                self._fetch(found.where(f"NOT {IS_GONE}"), theirs.among(unheld) if theirs else where, progress)
            if removed:
                loader.remove(found.where(IS_GONE), removed, progress)
                self._tally.removed += removed

    def _is_normalised(self, name: str) -> bool:
        held = self._loader.columns[self._reading.in_table(name) or ""]
        return self._reading.contract is not None and not {held, self._source.columns[name]} <= {"int", "bigint"}

    def _version(self) -> str:
        if not self._cursor or not self._source.cursor:
            return "0"
        name = sql_name(self._cursor)
        whole = f"unix_seconds(CAST({name} AS TIMESTAMP))" if self._source.cursor.is_time else f"floor({name})"
        return f"coalesce(CAST({whole} AS BIGINT), 0)"

    def _ranges(self, held: DataFrame) -> tuple[Ranges, Ranges]:
        names, width = [sql_name(name) for name in self._loader.key], None
        if len(names) == 1 and self._source.columns[self._key[0]] in ("int", "bigint"):
            low, high = held.selectExpr(f"min({names[0]})", f"max({names[0]})").collect()[0]
            width = max(LEAST_WIDTH, ((high or 0) - (low or 0)) // MOST_RANGES)
        theirs = self._source.ranges(self._key, bool(self._cursor), width)
        return theirs, replace(theirs, sql=SparkArithmetic(), key=names, version=self._version())

    def _differing(self, held: DataFrame, theirs: Ranges, ours: Ranges) -> list[int]:
        in_table = held.selectExpr(f"{ours.place} AS place", "-1L AS n", f"-({ours.checksum}) AS total")
        # The source is asked first, and works while the table is read.
        sums = (
            self._source.sums(theirs).unionAll(in_table).where("place IS NOT NULL").groupBy("place").sum("n", "total")
        )
        differing = sums.toDF("place", "n", "total").where("n <> 0 OR total <> 0")
        return [row[0] for row in differing.select("place").limit(MOST_PLACES + 1).collect()]

    def _versions(self, rows: DataFrame) -> DataFrame:
        key = self._loader.key
        return rows.where(whole_key(key)).selectExpr(*map(sql_name, key), f"{self._version()} AS {VERSION}")

    def _source_rows(self, where: str) -> DataFrame:
        """The source's keys and cursors as the table has them, whether or not they pass its filters and rules."""
        reading, source = self._reading, self._source
        assert source.cursor
        rows = source.read(None, True, where, [*self._key, source.cursor.name]).rows.select(
            *map(sql_name, source.columns)
        )
        steps = [step for step in reading.plan["transform"] if "filter" not in step]
        rows = transform_of(steps, self._job.hash_key, self._job.failures)(rows)
        return self._loader.shaped(reading.contract.judged(rows).drop(*VERDICT) if reading.contract else rows)

    def _fetch(self, keys: DataFrame, where: str, progress: Json) -> None:
        """Reads the rows that have a new key, or changed behind the checkpoint."""
        reading, loader = self._reading, self._loader
        extracted = self._source.read(all_rows(reading), True, where)
        rows = reading.transform(extracted.rows.drop(*extracted.flags.values()))
        if reading.contract:
            rows = reading.contract.judged(rows).where("NOT _rejected").drop(*VERDICT)
        rows = loader.shaped(rows).alias("t")
        with settled(loader.one_per_key(rows.join(keys.alias("s"), expr(same_key(loader.key)), "left_semi"))) as found:
            count = found.count()
            actions = loader.merge(found, count, progress, False, None, lambda: None) if count else {}
        self._tally.read += count
        self._tally.loaded += count
        if reading.contract:
            changed = actions.get("insert", 0) + actions.get("update", 0)
            self._tally.warn_of(changed, "from behind the checkpoint: held to the row rules, and to no batch rule.")
