"""Silver: for each key, the last row of the latest delivery.

Its progress holds bronze's `history`, `sequence`, `rows` and `layers` as far as they were read, the `columns` that
bronze had then, and a `version` for gold to follow.
"""

from __future__ import annotations

import uuid
from dataclasses import dataclass

from pyspark.sql import DataFrame, Window
from pyspark.sql import functions as F

from lakegate_jobs.core.spark import sql_name, sql_text
from lakegate_jobs.core.task import Json, Log
from lakegate_jobs.iceberg.schema import Columns, conformed, declared
from lakegate_jobs.iceberg.table import State, Table

# What a late row is compared with, and how the rows of a replaced batch are found.
ORIGIN = {"_delivery_order": "string", "_batch_id": "string"}
MOST_BROADCAST_KEYS = 500_000
MOST_LISTED_KEYS = 20_000
# Up to this many rows in bronze, writing silver and gold anew is quicker than a merge, and leaves no delete files.
MOST_REWRITTEN = 50_000


@dataclass(frozen=True)
class Change:
    """What one merge did to silver."""

    before: str
    after: str
    #: Gold's groups that a row entered, changed in or left.
    groups: DataFrame
    small: bool


def silver_columns(silver: Json) -> Columns:
    return {**declared(silver["columns"]), **ORIGIN}


def renamed(bronze: DataFrame, silver: Json) -> DataFrame:
    own = [f"{sql_name(column['from'])} AS {sql_name(column['name'])}" for column in silver["columns"]]
    return bronze.selectExpr(*own, *ORIGIN, "_position")


def latest(rows: DataFrame, key: list[str]) -> DataFrame:
    newest_first = Window.partitionBy(*key).orderBy(*(F.desc(name) for name in (*ORIGIN, "_position")))
    return rows.withColumn("_rank", F.row_number().over(newest_first)).where("_rank = 1").drop("_rank", "_position")


def can_merge(held: Json, wanted: Json) -> bool:
    """Whether the rows in silver still stand. A column that is new to bronze too is NULL in all of them."""
    if held.get("history") != wanted["history"]:
        return False
    old, new = held["layers"]["silver"], wanted["layers"]["silver"]
    known = [column for column in new["columns"] if column["from"] in held["columns"]]
    return bool(old == {**new, "columns": known})


def changes_of(rows: DataFrame, source: DataFrame, held: Json, bronze: Json, small: bool) -> DataFrame:
    """A row for each key to change: its new values, whether it is `_held` or `_gone`, and the group it `_left`."""
    silver = bronze["layers"]["silver"]
    key = silver["key"]
    gained = renamed(source.where(F.col("_sequence") > held["sequence"]), silver)
    keys = gained.select(*key)
    replaced = bronze["replaced"] > held["sequence"]
    if replaced:
        # A key that a batch has lost falls back to an earlier delivery, or goes.
        emptied = rows.where(F.col("_batch_id").isin(list(bronze["empty"])))
        redone = rows.join(gained.select("_batch_id").distinct(), "_batch_id", "left_semi")
        keys = keys.union(emptied.select(*key)).union(redone.select(*key))
        gained = renamed(source, silver).join(keys, key, "left_semi")
    groups = [column["name"] for column in bronze["layers"]["gold"]["groupBy"]]
    old = rows.join(F.broadcast(keys) if small else keys, key, "left_semi").select(
        *key, F.struct(*ORIGIN).alias("_origin"), F.struct(*groups).alias("_left")
    )
    both = latest(gained, key).join(old, key, "full" if replaced else "left")
    both = both.withColumns({"_held": F.col("_origin").isNotNull(), "_gone": F.col("_batch_id").isNull()})
    return both if replaced else both.where(~F.col("_held") | (F.struct(*ORIGIN) > F.col("_origin")))


def narrowing(changes: DataFrame, silver: Json) -> list[str] | None:
    """Conditions that every row to be changed meets, or None if there is no such row.

    Spark cannot broadcast the source of a MERGE that inserts, so without these it would shuffle the whole table.
    """
    key = [sql_name(name) for name in silver["key"]]
    bounds = [f"CAST({bound}({key[0]}) AS STRING)" for bound in ("min", "max")]
    hashes = f"slice(collect_list(xxhash64({', '.join(key)})), 1, {MOST_LISTED_KEYS + 1})"
    least, most, listed = changes.where("_held").selectExpr(*bounds, hashes).collect()[0]
    if not listed:
        return None
    kind = silver_columns(silver)[silver["key"][0]]
    found = [f"t.{key[0]} {sign} CAST({sql_text(value)} AS {kind})" for sign, value in ((">=", least), ("<=", most))]
    if len(listed) <= MOST_LISTED_KEYS:
        found.append(f"xxhash64({', '.join(f't.{name}' for name in key)}) IN ({', '.join(f'{n}L' for n in listed)})")
    return found


def merge_gained(table: Table, state: State, source: DataFrame, bronze: Json, progress: Json) -> Change:
    held, silver = state.progress, bronze["layers"]["silver"]
    state = table.evolve(state, silver_columns(silver))
    small = bronze["replaced"] <= held["sequence"] and bronze["rows"] - held["rows"] <= MOST_BROADCAST_KEYS
    # Not a cache, which Spark would fill again from all of silver after the write.
    changes = changes_of(table.rows(state), source, held, bronze, small).localCheckpoint()

    def write() -> None:
        narrow = narrowing(changes, silver) if small else []
        if narrow is None:
            return table.append(conformed(changes, state.columns))
        same_key = [f"t.{sql_name(name)} = s.{sql_name(name)}" for name in silver["key"]]
        table.merge(changes, " AND ".join(same_key + narrow), list(silver_columns(silver)), "s._gone")

    table.commit(state, progress, write)
    entered = changes.where("NOT _gone").select(*(column["name"] for column in bronze["layers"]["gold"]["groupBy"]))
    groups = entered.union(changes.where("_held").select("_left.*")).distinct()
    return Change(held["version"], progress["version"], groups, small)


def rewrite(table: Table, state: State, source: DataFrame, silver: Json, progress: Json) -> None:
    state = table.evolve(state, silver_columns(silver))
    rows = conformed(latest(renamed(source, silver), silver["key"]), state.columns)
    table.commit(state, progress, lambda: table.overwrite(rows))


def follow_bronze(table: Table, bronze_table: Table, log: Log) -> Change | None:
    while True:
        # In this order, so that silver is never seen ahead of bronze.
        state, bronze = table.state(), bronze_table.state()
        if bronze is None or not bronze.progress:
            return None
        read = {name: bronze.progress[name] for name in ("history", "sequence", "rows", "layers")}
        if state and all(state.progress.get(name) == value for name, value in read.items()):
            return None
        progress = {**read, "columns": list(bronze.columns), "version": str(uuid.uuid4())}
        source, silver = bronze_table.rows(bronze), read["layers"]["silver"]
        if state and can_merge(state.progress, read):
            if read["rows"] <= MOST_REWRITTEN:
                rewrite(table, state, source, silver, progress)
                log(f"{table.name} was written again from all of bronze")
                return None
            change = merge_gained(table, state, source, bronze.progress, progress)
            log(f"{table.name} merged the {read['rows'] - state.progress['rows']} rows that bronze gained")
            return change
        table.replace(state, latest(renamed(source, silver), silver["key"]), progress, silver["partitionBy"])
        log(f"{table.name} was built from all of bronze")
