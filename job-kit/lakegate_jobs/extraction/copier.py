"""Takes one batch from the source, through the transforms and the gate, into the table."""

from __future__ import annotations

import contextlib
from collections.abc import Callable

from pyspark.sql import DataFrame

from lakegate_jobs.core.spark import sql_name
from lakegate_jobs.core.task import Json, Verdict

from .changes import whole_key
from .cursor import TIMES, Span
from .feeds import digest
from .gate import Gate
from .jdbc_source import JdbcSource, unholdable
from .load import Loader, Ties, settled
from .reading import Job, Reading
from .steps import follow, spelling
from .tally import Tally, counted


class Copier:
    def __init__(self, reading: Reading, loader: Loader, job: Job, tally: Tally) -> None:
        self._reading, self._loader, self._failures, self._tally = reading, loader, job.failures, tally
        start, load = reading.start, reading.plan["load"]
        #: This feed's part of the table's progress, as the next commit will store it.
        self.mark: Json = {} if start.whole else dict(start.mark)
        self._others = dict(start.marks)
        self._gate = reading.contract and Gate(
            reading.contract, f"{load['namespace']}.{load['table']}", job.rejects, self.mark.get("rejected", []), tally
        )

    def commit_mark(self) -> None:
        with self._failures.during("LOAD_FAILURE", "Could not write the table"):
            self._loader.advance(self.progress())
        self._tally.checkpoint = self.mark.get("checkpoint")

    def copy(
        self, span: Span | None, *, replace: bool = False, complete: bool = False, ties: Ties | None = None
    ) -> int:
        """Commits the rows with the mark, and gives how many were passed to the table."""
        reading, loader, tally = self._reading, self._loader, self._tally
        if replace or complete:
            self._displace(replace)
        held = loader.count() if replace else 0
        blind = replace or (loader.mode in ("Append", "Overwrite") and (loader.empty or not (loader.key or ties)))
        extracted = reading.source.read(span, by_key=span is None or blind)
        followed = [follow(name, reading.steps) for name in extracted.unique]
        unique = {name.lower() for name, _ in followed} == {name.lower() for name in loader.key} and all(
            changes <= {"hash"} for _, changes in followed
        )
        with counted(extracted, hold=any("custom" in step for step in reading.steps)) as (rows, counts):
            rows = reading.transform(rows)
            try:
                if blind and (unique or not loader.key) and not (self._gate or loader.remade):
                    with self._failures.during("LOAD_FAILURE", "Could not write the table", clear=self._reads_values):
                        loaded = loader.write(loader.shaped(rows), self.progress(), replace)
                else:
                    with contextlib.ExitStack() as stack:
                        with self._failures.during("TRANSFORM_FAILURE", "Could not transform the rows", clear=True):
                            rows, allow = self._sifted(rows, span, stack)
                        stack.enter_context(self._failures.during("LOAD_FAILURE", "Could not write the table"))
                        rows, loaded = self._by_key(loader.shaped(rows), unique)
                        if replace or (blind and loaded):
                            allow()
                            loader.write(rows, self.progress(), replace)
                        elif loaded or complete:
                            self._merge(rows, loaded, complete, ties, allow)
                        else:
                            loader.advance(self.progress())
            except Verdict as stop:
                if stop.verdict["status"] == "quarantined":
                    tally.read += counts()[0]
                raise
            read, *flagged = counts()
        tally.read += read
        tally.loaded += loaded
        tally.replaced += held
        tally.batches += 1
        tally.checkpoint = self.mark.get("checkpoint")
        for warning, count in zip(extracted.flags, flagged):
            tally.warn_of(count, warning)
        place = f", up to {self.mark['checkpoint']}" if "checkpoint" in self.mark else ""
        tally.log(f"Batch {tally.batches}: read {read} rows{place}.")
        return loaded

    def progress(self) -> Json:
        reading, mark = self._reading, dict(self.mark)
        if self._gate and reading.plan["extract"]["type"] == "incremental":
            mark["rejected"] = sorted(self._gate.seen) or mark.get("rejected", [])
        known = {"source": reading.source.memory, "partitioned": bool(reading.plan["load"]["partitionBy"])}
        if reading.plan["load"].get("keyFromSource") is False:
            known["ownKey"] = True
        return reading.start.progress({**mark, **known}, self._others)

    def _displace(self, replace: bool) -> None:
        """The rows of other feeds go with the rest of the table, so their checkpoints go too."""
        start = self._reading.start
        if start.strangers and self._others:
            self._tally.warn(
                f"The rows that {start.named(start.strangers)} loaded have left the table. "
                "Its next run reads them again."
            )
        kept = [] if replace else [name for name in self._others if name not in start.strangers]
        # Every row has been compared, so the feeds that remain have nothing left to doubt.
        self._others = {name: {k: v for k, v in self._others[name].items() if k != "doubts"} for name in kept}

    def _sifted(
        self, rows: DataFrame, span: Span | None, stack: contextlib.ExitStack
    ) -> tuple[DataFrame, Callable[[], None]]:
        """The rows that may go to the table, worked out once, and what must be called before they do."""
        contract = self._reading.contract
        if not (contract and self._gate):
            return stack.enter_context(settled(rows)), lambda: None
        judged = stack.enter_context(settled(contract.judged(rows)))
        batch = digest(span and [str(span.start), span.after_start, span.nulls])
        sifted = self._gate.sift(judged, batch, self._reading.cursor)
        return sifted.passed, sifted.judge

    def _merge(self, rows: DataFrame, count: int, complete: bool, ties: Ties | None, allow: Callable[[], None]) -> None:
        actions, reading = self._loader.merge(rows, count, self.progress(), complete, ties, allow), self._reading
        self._tally.replaced += actions["delete"]
        if not reading.plan["load"]["precombine"] and not reading.start.one_source:
            self._tally.warn_of(
                actions["stale"],
                f"with an earlier {reading.cursor} than the table's: left out, as several sources feed this table. "
                "Set precombine-field to say which is newer, or reload if the other source is gone.",
            )

    @property
    def _reads_values(self) -> bool:
        """Whether an error in the midst of a write could come from something that quotes a value."""
        steps = self._reading.plan["transform"]
        return self._reading.plan["extract"]["source"]["kind"] == "files" or any(
            "custom" in s or "filter" in s for s in steps
        )

    def _refuse_unholdable(self, rows: DataFrame) -> None:
        """For a key that is NULL only because the table cannot hold its value."""
        reading, source = self._reading, self._reading.source
        for name, kind in source.columns.items():
            column = reading.in_table(name)
            if not isinstance(source, JdbcSource) or column is None or not spelling(column, self._loader.key):
                continue
            may_be_lost = kind in TIMES or kind.startswith("decimal")
            count = rows.where(f"{sql_name(column)} IS NULL").count() if may_be_lost else 0
            if count and not source.has_null(name):
                raise Verdict(
                    "EXTRACT_FAILURE",
                    f"{name}, of the primary key, has {unholdable(kind)} in {count} of the rows, which no table can "
                    f'hold. To keep them, read it as text: set extract.options.customSchema to "{name} string", and '
                    "extract with --reload. That goes for each table of the profile with such a column.",
                )

    def _by_key(self, rows: DataFrame, unique: bool) -> tuple[DataFrame, int]:
        """One row for each whole key, and how many rows had a key."""
        key = [sql_name(name) for name in self._loader.key]
        if unique or not key:
            return rows, rows.count()
        whole = whole_key(self._loader.key)
        counts = rows.selectExpr("count(*)", f"count_if({whole})", f"count(DISTINCT {', '.join(key)})")
        total, keyed, distinct = counts.collect()[0]
        if keyed < total and self._reading.plan["load"]["nullKey"] == "fail":
            self._refuse_unholdable(rows)
            raise Verdict(
                "EXTRACT_FAILURE",
                f"The primary key ({', '.join(self._loader.key)}) is NULL in {total - keyed} of the rows. "
                "Give them a value, or set null-key to skip.",
            )
        self._tally.skipped += total - keyed
        self._tally.warn_of(total - keyed, "with a NULL in the primary key: left out, as null-key is skip.")
        self._tally.warn_of(keyed - distinct, "with the key of another in the same batch: only the newest was kept.")
        rows = rows.where(whole)
        return self._loader.one_per_key(rows) if distinct < keyed else rows, keyed
