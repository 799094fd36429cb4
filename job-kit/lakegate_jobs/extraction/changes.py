"""Which rows of a batch would change a table. Only those are written, so a row that is read again costs nothing."""

from __future__ import annotations

from collections.abc import Sequence

from pyspark.sql import DataFrame, Window
from pyspark.sql.functions import broadcast, col, expr, lit, row_number

from lakegate_jobs.core.spark import sql_name, sql_text

ACTION = "_lakegate_action"
#: Up to this many keys go to every task, which spares the table a shuffle.
FEW = 500_000
FEW_BYTES = 8 * 2**20


def comparable(column: str, kind: str) -> str:
    return f"to_json({column})" if "map<" in kind else column


def same_key(key: Sequence[str]) -> str:
    return " AND ".join(f"t.{sql_name(name)} = s.{sql_name(name)}" for name in key)


def whole_key(key: Sequence[str]) -> str:
    return " AND ".join(f"{sql_name(name)} IS NOT NULL" for name in key)


def newest(rows: DataFrame, key: Sequence[str], precombine: str | None) -> DataFrame:
    """One row for each key. Equals are told apart by their contents, so that every run picks the same one."""
    contents = expr(f"xxhash64({', '.join(comparable(sql_name(name), kind) for name, kind in rows.dtypes)})")
    order = [col(sql_name(precombine)).desc_nulls_last()] if precombine else []
    place = row_number().over(Window.partitionBy(*map(sql_name, key)).orderBy(*order, contents))
    return rows.withColumn("_lakegate_place", place).where("_lakegate_place = 1").drop("_lakegate_place")


def sized(rows: DataFrame, at_most: int) -> DataFrame:
    """Shows Spark that the rows are few, which spares the table a shuffle. A MERGE would pass over a hint."""
    if at_most > FEW:
        return rows
    size = rows.selectExpr("sum(octet_length(string(struct(*))))").collect()[0][0]
    return rows.limit(at_most) if (size or 0) <= FEW_BYTES else rows


def ranges_of(rows: DataFrame, names: Sequence[str]) -> dict[str, str]:
    """For each column, a condition that all these rows meet."""
    kinds, found = dict(rows.dtypes), {}
    asked = (f"struct(string(min({c})), string(max({c})), any({c} IS NULL))" for c in map(sql_name, names))
    for name, (*ends, has_nulls) in zip(names, rows.selectExpr(*asked).collect()[0] if names else []):
        # Spark fails on a NULL constant in a condition that it passes down.
        between = " AND ".join(f"CAST({sql_text(end)} AS {kinds[name]})" for end in ends if end is not None)
        tests = ([f"BETWEEN {between}"] if between else []) + (["IS NULL"] if has_nulls else [])
        found[name] = " OR ".join(f"{sql_name(name)} {test}" for test in tests) or "false"
    return found


def matching(
    held: DataFrame, rows: DataFrame, key: Sequence[str], count: int, cursor: str | None, precombine: str | None
) -> DataFrame:
    """The table's rows that may have the keys of `rows`, for `keyed_changes`. Ranges let Iceberg pass over files."""
    kinds = dict(rows.dtypes)
    by_key = key[0] if kinds[key[0]] in ("int", "bigint") else None
    # Iceberg's bounds leave NaN out.
    cursor = None if kinds.get(cursor or "") in ("float", "double") else cursor
    within = ranges_of(rows, [name for name in (by_key, cursor) if name])
    if by_key:
        # In a backlog of new keys, this leaves no file to read.
        held = held.where(within[by_key])
    if cursor:
        # A row with another cursor differs whatever else it holds, so the rest of it is not read.
        needed = {sql_name(name) for name in (*key, cursor, precombine) if name}
        older = held.where(f"({within[cursor]}) IS NOT TRUE").select(*needed)
        held = held.where(within[cursor]).unionByName(older, allowMissingColumns=True)
    if count > FEW:
        return held
    keys = broadcast(rows.select(*map(sql_name, key)))
    return held.alias("t").join(keys.alias("s"), expr(same_key(key)), "left_semi")


def keyed_changes(rows: DataFrame, held: DataFrame, key: Sequence[str], precombine: str | None, mode: str) -> DataFrame:
    """The rows that have an effect, each with its ACTION: insert, update or delete.

    A row that differs from the table's and is outranked by it is there too, as stale.
    """
    stale = f"coalesce(s.{sql_name(precombine)} < t.{sql_name(precombine)}, false)" if precombine else "false"
    same = " AND ".join(
        f"{comparable(f's.{sql_name(name)}', kind)} <=> {comparable(f't.{sql_name(name)}', kind)}"
        for name, kind in rows.dtypes
    )
    unmatched = "NULL" if mode in ("Update", "Delete") else "'insert'"
    matched = "'delete'" if mode == "Delete" else f"IF({same}, NULL, 'update')"
    action = f"CASE WHEN t.{sql_name(key[0])} IS NULL THEN {unmatched} WHEN {stale} THEN 'stale' ELSE {matched} END"
    joined = rows.alias("s").join(held.alias("t"), expr(same_key(key)), "left")
    return joined.selectExpr("s.*", f"{action} AS {ACTION}").where(f"{ACTION} IS NOT NULL")


def vanished(rows: DataFrame, held: DataFrame, key: Sequence[str]) -> DataFrame:
    gone = held.select(*map(sql_name, key)).alias("t").join(rows.alias("s"), expr(same_key(key)), "left_anti")
    return gone.distinct().withColumn(ACTION, lit("delete"))


def without_held_ties(rows: DataFrame, held: DataFrame, tie: str, compared: Sequence[str]) -> DataFrame:
    """With no key, equal rows are counted: if the source has three at the checkpoint and the table two, one is new."""
    kinds = dict(rows.dtypes)
    contents = expr(f"struct({', '.join(comparable(sql_name(name), kinds[name]) for name in compared)})")

    def numbered(side: DataFrame) -> DataFrame:
        copy = row_number().over(Window.partitionBy("_lakegate_row").orderBy(lit(0)))
        return side.where(tie).withColumn("_lakegate_row", contents).withColumn("_lakegate_copy", copy)

    marks = ["_lakegate_row", "_lakegate_copy"]
    late = numbered(rows).join(numbered(held).select(*marks), marks, "left_anti").drop(*marks)
    return rows.where(f"({tie}) IS NOT TRUE").unionByName(late).withColumn(ACTION, lit("insert"))
