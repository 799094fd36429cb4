"""Bronze: the rows of each batch's latest run, and where they came from.

Its progress holds:
  layers    the definitions that silver and gold follow, so that jobs with different plans do not undo each other
  history   names this line of commits; a table that was dropped or rolled back starts another
  sequence  numbers the last commit, whose rows carry it as `_sequence`
  replaced  the sequence of the last commit that took rows away
  rows      how many rows were ever added
  required  the columns that every delivery had to fill
  empty     the holders of the batches that have no row to name theirs
"""

from __future__ import annotations

import re
import uuid
from collections.abc import Mapping

from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from lakegate_jobs.core.spark import sql_text
from lakegate_jobs.core.task import Json, Log, Verdict
from lakegate_jobs.iceberg.schema import Columns, columns_ddl, conformed, declared, refused_types
from lakegate_jobs.iceberg.table import State, Table

ORIGIN = {
    "_source": "string",
    "_delivered_at": "timestamp_ntz",
    "_delivery_order": "string",
    "_run_order": "string",
    "_sequence": "bigint",
}
# By default Iceberg keeps bounds of 16 characters, for the first 100 columns. These two decide which files are read.
BOUNDS = {f"write.metadata.metrics.column.{name}": "full" for name in ("_batch_id", "_sequence")}


def bronze_columns(layers: Json) -> Columns:
    return {**declared(layers["bronze"]["columns"]), **ORIGIN}


def required_columns(layers: Json) -> list[str]:
    return [column["name"] for column in layers["bronze"]["columns"] if column["required"]]


def breaking_changes(state: State, layers: Json) -> list[str]:
    wanted = bronze_columns(layers)
    found = [
        f"{name} is {state.columns[name]} in the table and {wanted[name]} in the contract"
        for name in refused_types(state.columns, wanted)
    ]
    if not state.progress:
        return found
    filled = state.progress["required"]
    key = [column["from"] for column in layers["silver"]["columns"] if column["name"] in layers["silver"]["key"]]
    for name in required_columns(layers):
        if name not in state.columns:
            found.append(f"{name} is new and required, and earlier rows lack it")
        elif name in key and name not in filled:
            found.append(f"{name} is in the key, and earlier rows may lack it")
    return found + [f"{name} is required and has gone" for name in filled if name not in wanted]


def fresh_progress(layers: Json) -> Json:
    required = required_columns(layers)
    return {"history": str(uuid.uuid4()), "sequence": 0, "replaced": 0, "rows": 0, "required": required, "empty": {}}


def prepare(table: Table, state: State, layers: Json) -> tuple[State, Json]:
    """Evolves the table, or refuses before any write. Gives the progress of the next commit."""
    breaking = breaking_changes(state, layers)
    if breaking:
        raise Verdict(
            "LOAD_FAILURE",
            f"The contract no longer fits {table.name}, which is unchanged. {'; '.join(breaking)}. "
            f"Run `lakegate rebuild {table.name.removesuffix('_bronze')}`.",
        )
    required = required_columns(layers)
    before = state.progress or fresh_progress(layers)
    progress = {
        **before,
        "layers": layers,
        "sequence": max(before["sequence"], table.last_sequence()) + 1,
        "required": [name for name in before["required"] if name in required],
    }
    return table.evolve(state, bronze_columns(layers)), progress


def adopt(table: Table, layers: Json) -> None:
    """Takes a changed contract without a delivery."""
    state = table.state()
    if state and state.snapshot is not None and state.progress.get("layers") != layers:
        table.commit(*prepare(table, state, layers))


def holder_of(table: Table, state: State, batch: str) -> Json | None:
    if state.snapshot is None:
        return None
    held = table.rows(state).where(F.col("_batch_id") == batch).select("_run_id", "_run_order").head()
    holder: Json | None = {"runId": held[0], "order": held[1]} if held else state.progress.get("empty", {}).get(batch)
    return holder


def gated_rows(table: Table, columns: list[Json], files: list[str]) -> DataFrame:
    # Spark takes a path for a pattern.
    literal = [re.sub(r"[\\*?\[\]{}]", r"\\\g<0>", file) for file in files]
    return table.spark.read.schema(columns_ddl(declared(columns))).parquet(*literal)


def delivered_rows(table: Table, task: Json, sequence: int) -> DataFrame:
    delivery = task["delivery"]
    rows = gated_rows(table, delivery.get("columns", task["layers"]["bronze"]["columns"]), delivery["files"])
    origin = {
        "_batch_id": delivery["batchId"],
        "_run_id": task["runId"],
        "_source": delivery["source"],
        "_delivery_order": delivery["deliveryOrder"],
        "_run_order": delivery["order"],
        "_sequence": sequence,
    }
    rows = rows.withColumns({name: F.lit(value) for name, value in origin.items()})
    return rows.withColumn("_delivered_at", F.lit(delivery["deliveredAt"]).cast("timestamp"))


def replace_batch(table: Table, rows: DataFrame, batch: str) -> None:
    """One more source row matches all the old ones. An overwrite would fail on files that compaction has mixed."""
    remover = table.spark.range(1).select(F.lit(batch).alias("_removes"))
    on = f"t._batch_id = {sql_text(batch)} AND t._batch_id = s._removes"
    table.merge(rows.unionByName(remover, allowMissingColumns=True), on, rows.columns, "s._removes IS NOT NULL")


def load_bronze(table: Table, task: Json, log: Log) -> Json:
    layers, delivery = task["layers"], task["delivery"]
    batch, run = delivery["batchId"], {"runId": task["runId"], "order": delivery["order"]}
    state = table.state() or table.create(bronze_columns(layers), properties=BOUNDS)
    holder = holder_of(table, state, batch)
    if holder and holder["order"] >= run["order"]:
        log(f"{table.name} already has the batch, from run {holder['runId']}")
        return {"loaded": holder["runId"] == run["runId"], "holder": holder["runId"]}

    state, progress = prepare(table, state, layers)
    progress["rows"] += delivery["rows"]
    progress["empty"] = {other: held for other, held in progress["empty"].items() if other != batch}
    if delivery["rows"] == 0:
        progress["empty"][batch] = run
    if holder:
        progress["replaced"] = progress["sequence"]
    rows = conformed(delivered_rows(table, task, progress["sequence"]), state.columns)

    def check_count(summary: Mapping[str, str]) -> None:
        found = int(summary.get("added-records") or 0)
        if found != delivery["rows"]:
            raise Verdict(
                "LOAD_FAILURE",
                f"The gate passed {delivery['rows']} rows, and its files hold {found}. {table.name} took none.",
            )

    table.commit(
        state, progress, lambda: replace_batch(table, rows, batch) if holder else table.append(rows), check_count
    )
    log(f"{table.name} took {delivery['rows']} rows" + (f", in place of run {holder['runId']}" if holder else ""))
    return {"loaded": True, "holder": run["runId"]}


def unload_bronze(table: Table, before: State | None, task: Json, log: Log) -> None:
    """Gives the batch back the rows that it had in `before`, unless another run has written it since."""
    batch, state = task["delivery"]["batchId"], table.state()
    if state is None or (holder_of(table, state, batch) or {}).get("runId") != task["runId"]:
        return
    earlier = before if before and before.progress else None
    if earlier and earlier.progress["history"] != state.progress["history"]:
        return
    rows = (table.rows(earlier) if earlier else table.rows(state).limit(0)).where(F.col("_batch_id") == batch)
    empty = {other: held for other, held in state.progress["empty"].items() if other != batch}
    if earlier and batch in earlier.progress["empty"]:
        empty[batch] = earlier.progress["empty"][batch]
    # Under a new history, silver and gold are built again from all of bronze.
    layers = (earlier or state).progress["layers"]
    progress = {**state.progress, "history": str(uuid.uuid4()), "layers": layers, "empty": empty}
    table.commit(state, progress, lambda: replace_batch(table, conformed(rows, state.columns), batch))
    log(f"{table.name} gave the batch back, as the layers above it could not take it")
