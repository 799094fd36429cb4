"""Compares a table with what its profile reads now. It writes nothing."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence

from pyspark.errors import AnalysisException
from pyspark.sql import DataFrame
from pyspark.sql.functions import expr

from lakegate_jobs.core.spark import sql_name
from lakegate_jobs.core.task import Json
from lakegate_jobs.iceberg.schema import Columns, conformed, widens
from lakegate_jobs.iceberg.table import Table

from .changes import comparable, newest, whole_key
from .clock import all_rows
from .contract import VERDICT
from .load import settled
from .reading import Reading
from .source import column_named, types_of
from .steps import spelling
from .tally import Tally

NAMED = 100
RANGE = 4096
KINDS = ("missing", "extra", "changed")


def common_type(read: str, held: str) -> str:
    return held if widens(read, held) else read if widens(held, read) else "string"


def digests(rows: DataFrame, columns: Columns, key: Sequence[str]) -> DataFrame:
    """Each row as its key (k0, k1 …), a checksum of its values, and its range."""
    # A hash passes over a NULL, and would not tell in which column it was.
    values = (f"{sql_name(name)} IS NULL, {comparable(sql_name(name), kind)}" for name, kind in columns.items())
    checksum, names = f"xxhash64({', '.join(values)})", [sql_name(name) for name in key]
    if key and columns[key[0]] in ("int", "bigint"):
        place = f"coalesce({names[0]} DIV {RANGE}, 0)"
    else:
        place = f"pmod({'xxhash64(' + ', '.join(names) + ')' if key else checksum}, {RANGE})"
    parts = [f"{name} AS k{at}" for at, name in enumerate(names)] or [f"{checksum} AS k0"]
    return conformed(rows, columns).selectExpr(*parts, f"{checksum} AS checksum", f"{place} AS place")


def wanted_rows(reading: Reading, key: Sequence[str]) -> DataFrame:
    extracted = reading.source.read(all_rows(reading), by_key=True)
    rows = reading.transform(extracted.rows.drop(*extracted.flags.values()))
    if reading.contract:
        rows = reading.contract.judged(rows).where("NOT _rejected").drop(*VERDICT)
    if not reading.key or (set(key) == set(reading.source_key) and not reading.contract):
        return rows
    whole = rows.where(whole_key(key))
    columns = types_of(rows)
    return newest(conformed(whole, columns), key, reading.plan["load"]["precombine"] or reading.cursor)


def own_rows(reading: Reading, held: DataFrame) -> DataFrame | None:
    """Of a table that several profiles feed, the rows that this one's filter passes, if that can be told."""
    if not reading.start.one_source:
        return None
    last = max((at for at, step in enumerate(reading.steps) if "filter" in step), default=-1)
    if any(step.keys() & {"custom", "contract"} for step in reading.steps) or any(
        "filter" not in step for step in reading.steps[: last + 1]
    ):
        return None
    with contextlib.suppress(AnalysisException):
        for step in reading.steps[: last + 1]:
            held = held.where(step["filter"])
        return held
    return None


def compare(reading: Reading, table: Table, tally: Tally) -> Json:
    read, state, start = types_of(reading.shape), reading.state, reading.start
    key = [column_named(name, read, "primary-key", "LOAD_FAILURE") for name in reading.key or reading.source_key]
    held = table.rows(state) if state else reading.shape
    kinds, only_ours = types_of(held), True
    if start.strangers:
        ours = own_rows(reading, held)
        held, only_ours = (held, False) if ours is None else (ours, True)
        unjudged = "its rows are" if only_ours else "rows that only the table has are"
        tally.warn(f"{start.named(start.strangers)} feeds this table too, so {unjudged} not compared.")
    elif stale := [name for name in kinds if not spelling(name, read)]:
        tally.warn(f"Only the table has the columns {', '.join(stale)}. --reload drops them.")
    columns = {name: common_type(kind, kinds.get(spelling(name, kinds) or "", kind)) for name, kind in read.items()}
    held = held.toDF(*(spelling(name, read) or name for name in held.columns))

    parts = [f"k{at}" for at in range(len(key) or 1)]
    source = digests(wanted_rows(reading, key), columns, key).selectExpr("*", "1 AS side")
    with settled(source.unionByName(digests(held, columns, key).selectExpr("*", "-1 AS side"))) as both:
        sums = ["count_if(side > 0) AS read", "count_if(side < 0) AS held", "sum(decimal_checksum * side) AS gap"]
        exact = both.selectExpr("*", "CAST(checksum AS DECIMAL(20, 0)) AS decimal_checksum")
        ranges = exact.groupBy("place").agg(*map(expr, sums))
        tally.read, in_table = (int(n or 0) for n in ranges.selectExpr("sum(read)", "sum(held)").collect()[0])
        unequal = exact.join(ranges.where("read <> held OR gap <> 0").select("place"), "place", "left_semi")
        keys = unequal.groupBy(*parts).agg(*map(expr, sums)).where("read <> held OR gap <> 0")
        how = "CASE WHEN held < read THEN 'missing' WHEN held > read THEN 'extra' ELSE 'changed' END AS how"
        judged = keys.where("true" if only_ours else "read > 0")
        with settled(judged.selectExpr(*parts, how, "greatest(abs(held - read), 1) AS n")) as found:
            counts = {kind: n for kind, n in found.groupBy("how").sum("n").collect()}
            shown = [f"{'hex' if columns[name] == 'binary' else 'string'}({k})" for name, k in zip(key, parts)]
            first = found.orderBy(*parts).limit(NAMED).selectExpr("how", *shown).collect() if key and counts else []
    hidden = reading.contract.spec["sensitive"] if reading.contract else []
    named = [
        {"how": how, "key": {name: "…" if name in hidden else value for name, value in zip(key, values)}}
        for how, *values in first
    ]
    totals = {kind: counts.get(kind, 0) for kind in KINDS}
    return {"sourceRows": tally.read, "tableRows": in_table, **totals, "keys": named}
