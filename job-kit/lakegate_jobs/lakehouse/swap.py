"""Replaces all of bronze for a rebuild, or drops the layers."""

from __future__ import annotations

from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from lakegate_jobs.core.task import Json, Log, Verdict
from lakegate_jobs.iceberg.schema import conformed
from lakegate_jobs.iceberg.table import State, Table

from .bronze import BOUNDS, bronze_columns, fresh_progress, gated_rows

ORIGINS = {"runId": "_run_id", "source": "_source", "deliveryOrder": "_delivery_order", "order": "_run_order"}


def refuse_strangers(table: Table, state: State | None, known: list[str]) -> None:
    """A load that the ledger did not know of is a delivery that the swap would lose."""
    if state is None:
        return
    orders = [row[0] for row in table.rows(state).select("_run_order").distinct().collect()]
    orders += [holder["order"] for holder in state.progress.get("empty", {}).values()]
    if {order.rpartition(" ")[2] for order in orders} - set(known):
        raise Verdict("SUPERSEDED", "Nothing was swapped, as another run changed the table meanwhile.", "skipped")


def all_rows(table: Table, layers: Json, deliveries: list[Json], sequence: int) -> DataFrame:
    rows = gated_rows(table, layers["bronze"]["columns"], [file for one in deliveries for file in one["files"]])
    origins = table.spark.createDataFrame(
        [[one[field] for field in (*ORIGINS, "deliveredAt")] for one in deliveries],
        ", ".join(f"{name} string" for name in (*ORIGINS.values(), "_delivered_at")),
    )
    joined = rows.join(F.broadcast(origins), "_run_id", "inner")
    own = {"_delivered_at": F.col("_delivered_at").cast("timestamp"), "_sequence": F.lit(sequence)}
    return conformed(joined.withColumns(own), bronze_columns(layers))


def swap_bronze(table: Table, task: Json, log: Log) -> None:
    layers, deliveries = task["layers"], task["swap"]["deliveries"]
    state = table.state()
    if state and state.progress.get("history") == task["runId"]:
        return
    refuse_strangers(table, state, task["swap"]["known"])
    sequence = max(state.progress.get("sequence", 0) if state else 0, table.last_sequence()) + 1
    rows, total = all_rows(table, layers, deliveries, sequence), sum(one["rows"] for one in deliveries)
    if rows.count() != total:
        raise Verdict("LOAD_FAILURE", f"The gate passed {total} rows, and its files hold another number.")
    empty = {one["batchId"]: {"runId": one["runId"], "order": one["order"]} for one in deliveries if not one["rows"]}
    own = {"history": task["runId"], "layers": layers, "sequence": sequence, "rows": total, "empty": empty}
    table.replace(state, rows, {**fresh_progress(layers), **own}, properties=BOUNDS)
    log(f"{table.name} was rebuilt, with {total} rows")


def drop_layers(tables: list[Table], task: Json, log: Log) -> None:
    refuse_strangers(tables[0], tables[0].state(), task["swap"]["known"])
    # Bronze first, so that no other job builds the others again from it.
    for table in tables:
        table.drop()
        log(f"{table.name} was dropped")
