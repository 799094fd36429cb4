"""Puts a source, a transform and a loader together, and takes the source's rows through them a batch at a time."""

from __future__ import annotations

import contextlib
from dataclasses import dataclass

from pyspark.sql import DataFrame

from lakegate_jobs.core.spark import sql_name
from lakegate_jobs.core.task import Json, Verdict

from .cursor import Cursor, Position, Span, batches
from .failures import Failures
from .load import Loader, Ties, settled
from .source import Source, spelling
from .tally import Tally, counted
from .transforms import Transform, follow

#: How far the furthest zone's clocks are ahead of UTC, in microseconds.
FURTHEST_ZONE = 14 * 3600 * 10**6


@dataclass
class Pipeline:
    plan: Json
    #: Names this source's part of the table's progress.
    feed: str
    source: Source
    transform: Transform
    loader: Loader
    tally: Tally
    failures: Failures

    @property
    def mark(self) -> Json:
        return dict(self.loader.state.progress.get(self.feed, {}))

    def run(self) -> str | None:
        """Gives the checkpoint."""
        kind, adds = self.plan["extract"]["type"], self.loader.mode in ("Append", "Overwrite")
        if kind == "incremental":
            assert self.source.cursor
            self._catch_up(self.source.cursor)
        else:
            self._copy(None, {}, replace=adds and kind == "full", complete=adds and kind == "full-update")
        return self.mark.get("checkpoint")

    def _catch_up(self, cursor: Cursor) -> None:
        extract, source, mark = self.plan["extract"], self.source, self.mark
        lookback = cursor.stretch(extract["lookback"], "lookback")
        interval = cursor.stretch(extract["maxBatchInterval"], "max-batch-interval")
        nulls = source.count(Span(nulls=True))
        if nulls and extract["nullCursor"] == "fail":
            raise Verdict(
                "EXTRACT_FAILURE",
                f"{cursor.name} is NULL or no real date in {nulls} of the rows, so changes to them cannot be seen. "
                "Give them a value, or set null-cursor to include or skip.",
            )
        reached = cursor.position(mark["checkpoint"]) if "checkpoint" in mark else None
        start = None if reached is None else reached - lookback
        # The end is fixed now. What commits from here on is within the lookback of it, and the next run's.
        end, future = self._end(cursor, start)
        if end is not None:
            # A run that was stopped midway has replaced the table already, and this one carries on from there.
            replace = self.loader.mode == "Overwrite" and not mark.get("midway") and (reached is None or end > reached)
            ties = None if self.loader.key or reached is None else self._ties(cursor, reached, mark)
            for span in batches(source, Span(start, end), interval, extract["softBatchLimit"]):
                assert span.end is not None
                reached = span.end if reached is None else max(reached, span.end)
                moved: Json = {"checkpoint": cursor.text(reached)}
                if self.loader.mode == "Overwrite" and span.end < end and (replace or self.mark.get("midway")):
                    moved["midway"] = True
                if not self.loader.key:
                    # A column that is added later has no value in the table's copy of a row.
                    kept = ties and moved["checkpoint"] == mark["checkpoint"]
                    moved["columns"] = mark["columns"] if kept else list(source.columns)
                self._copy(span, moved, replace=replace, ties=ties)
                replace, ties = False, None
        if future:
            fate = "read on every run" if self.loader.key else "left out"
            self.tally.warn_of(source.count(future), f"with {cursor.name} in the future: {fate} until that time.")
            if self.loader.key:
                self._copy(future, self.mark)
        if nulls and extract["nullCursor"] == "include":
            self._copy(Span(nulls=True), self.mark)
            self.tally.warn_of(nulls, f"with no {cursor.name}: read on every run, as null-cursor is include.")
        elif nulls:
            self.tally.read += nulls
            self.tally.skipped += nulls
            self.tally.warn_of(nulls, f"with no {cursor.name}: left out, as null-cursor is skip.")

    def _end(self, cursor: Cursor, start: Position | None) -> tuple[Position | None, Span | None]:
        """One row dated years ahead must not take the checkpoint past all that is still to come."""
        end = self.source.value(Span(start), last=True)
        if end is None or not cursor.is_time:
            return end, None
        now = cursor.position(self.source.now()) + (0 if cursor.kind == "timestamp" else FURTHEST_ZONE)
        if end <= now:
            return end, None
        return self.source.value(Span(start, now), last=True), Span(now, after_start=True)

    def _ties(self, cursor: Cursor, reached: Position, mark: Json) -> Ties:
        steps = self.plan["transform"]
        names = (spelling(follow(name, steps)[0], self.loader.columns) for name in mark.get("columns", [cursor.name]))
        condition = f"{sql_name(follow(cursor.name, steps)[0])} = CAST('{cursor.text(reached)}' AS {cursor.kind})"
        return Ties(condition, [name for name in names if name])

    def _copy(
        self, span: Span | None, mark: Json, *, replace: bool = False, complete: bool = False, ties: Ties | None = None
    ) -> None:
        loader, tally, steps = self.loader, self.tally, self.plan["transform"]
        # The rows of other sources go with the rest of a replaced table, so their checkpoints go too.
        progress = {**({} if replace else loader.state.progress), self.feed: {**mark, "source": self.source.memory}}
        blind = replace or (loader.mode in ("Append", "Overwrite") and (loader.empty or not (loader.key or ties)))
        extracted = self.source.read(span, by_key=span is None or blind)
        followed = [follow(name, steps) for name in extracted.unique]
        unique = {name.lower() for name, _ in followed} == {name.lower() for name in loader.key} and all(
            changes <= {"hash"} for _, changes in followed
        )
        skipped = repeated = 0
        with counted(extracted, hold=loader.remade or any("custom" in step for step in steps)) as (rows, counts):
            rows = loader.shaped(self.transform(rows))
            if blind and (unique or not loader.key):
                with self.failures.stage("LOAD_FAILURE", "Could not write the table", clear=self._reads_values):
                    loaded = loader.write(rows, progress, replace)
            else:
                with contextlib.ExitStack() as stack:
                    with self.failures.stage("TRANSFORM_FAILURE", "Could not transform the rows", clear=True):
                        rows = stack.enter_context(settled(rows))
                    stack.enter_context(self.failures.stage("LOAD_FAILURE", "Could not write the table"))
                    rows, loaded, skipped, repeated = self._by_key(rows, unique)
                    if replace or (blind and loaded):
                        loader.write(rows, progress, replace)
                    elif loaded or complete:
                        loader.merge(rows, loaded, progress, complete=complete, ties=ties)
                    else:
                        loader.advance(progress)
            read, *nulled = counts()
        tally.read += read
        tally.loaded += loaded
        tally.skipped += skipped
        tally.batches += 1
        tally.warn_of(skipped, "with a NULL in the primary key: left out, as null-key is skip.")
        tally.warn_of(repeated, "with the key of another in the same batch: only the newest was kept.")
        for name, count in zip(extracted.nulled, nulled):
            tally.warn_of(count, f"with a zero date, an infinity or NaN in {name}: it is NULL in the table.")
        place = f", up to {mark['checkpoint']}" if "checkpoint" in mark else ""
        tally.log(f"Batch {tally.batches}: read {read} rows{place}.")

    @property
    def _reads_values(self) -> bool:
        """Whether an error in the midst of a write could come from something that quotes a value."""
        steps = self.plan["transform"]
        return self.plan["extract"]["source"]["kind"] == "files" or any("custom" in s or "filter" in s for s in steps)

    def _by_key(self, rows: DataFrame, unique: bool) -> tuple[DataFrame, int, int, int]:
        """One row for each whole key, with the counts of rows that had a key, that had none and that repeated one."""
        key = [sql_name(name) for name in self.loader.key]
        if unique or not key:
            return rows, rows.count(), 0, 0
        whole = " AND ".join(f"{name} IS NOT NULL" for name in key)
        counts = rows.selectExpr("count(*)", f"count_if({whole})", f"count(DISTINCT {', '.join(key)})")
        total, keyed, distinct = counts.collect()[0]
        if keyed < total and self.plan["load"]["nullKey"] == "fail":
            raise Verdict(
                "EXTRACT_FAILURE",
                f"The primary key ({', '.join(self.loader.key)}) is NULL in {total - keyed} of the rows. "
                "Give them a value, or set null-key to skip.",
            )
        rows = rows.where(whole)
        return self.loader.one_per_key(rows) if distinct < keyed else rows, keyed, total - keyed, keyed - distinct
