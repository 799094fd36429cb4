"""Replaces one batch in the warehouse. The task holds the SQL; this decides what to run, and what came of it."""

from __future__ import annotations

import contextlib

from .task import Json, Log, Verdict
from .warehouse import StatementFailed, Warehouse


def open_warehouse(address: Json, log: Log) -> Warehouse:
    from .duckdb_warehouse import DuckDBWarehouse

    return DuckDBWarehouse(address["path"], log)


def evolve(warehouse: Warehouse, task: Json, log: Log) -> None:
    """Adds the columns that the table lacks, and refuses a change of type before any write."""
    existing = dict(warehouse.query(task["describe"]))
    for column in task["columns"]:
        found = existing.get(column["name"], column["type"])
        if found != column["type"]:
            raise Verdict(
                "LOAD_FAILURE",
                f"{task['table']}.{column['name']} is {found} in the warehouse and {column['type']} in the contract. "
                "A column cannot change its type: give it a new name, with the old one as an alias.",
            )
    for column in task["columns"]:
        if column["name"] not in existing:
            warehouse.transact(column["add"])
            log(f"added the column {column['name']}")


def settled(warehouse: Warehouse, task: Json) -> Json | None:
    """What the warehouse says of this run, if there is no more to do: it holds the batch, or a newer run does."""
    for run_id, order in warehouse.query(task["holder"]):
        if order >= task["order"]:
            return {"loaded": run_id == task["runId"], "holder": run_id}
    return None


def replace_batch(warehouse: Warehouse, task: Json, log: Log) -> Json:
    warehouse.transact(task["create"])
    result = settled(warehouse, task)
    if result is not None:
        return result
    evolve(warehouse, task, log)
    try:
        warehouse.transact(task["replace"])
    except Exception:
        # The transaction may have met a newer run, or committed and lost its reply. Look, rather than guess.
        result = settled(warehouse, task)
        if result is None:
            raise
        return result
    return {"loaded": True, "holder": task["runId"]}


def load(task: Json, log: Log) -> Json:
    with contextlib.closing(open_warehouse(task["warehouse"], log)) as warehouse:
        try:
            result = replace_batch(warehouse, task, log)
        except StatementFailed as error:
            raise Verdict(
                "LOAD_FAILURE", f"The warehouse refused the load, and keeps its earlier rows: {error}"
            ) from error
    log(f"the batch is held by run {result['holder']}")
    return result
