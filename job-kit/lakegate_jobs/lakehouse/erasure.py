"""Takes the rows with an erased value out of bronze. Silver and gold are then built again from it."""

from __future__ import annotations

import uuid

from pyspark.sql import functions as F

from lakegate_jobs.core.task import Json, Log
from lakegate_jobs.iceberg.table import Table


def erase_bronze(table: Table, conditions: Json, log: Log) -> list[tuple[str, int]]:
    """Gives the rows that each run has left."""
    state = table.state()
    if state is None or state.snapshot is None:
        return []
    goes = F.expr(" OR ".join(sql for name, sql in conditions.items() if name in state.columns) or "false")
    rows = table.rows(state)
    runs = rows.groupBy("_batch_id", "_run_id", "_run_order").agg(F.count(F.when(~goes, 1)).alias("left")).collect()
    emptied = {batch: {"runId": run, "order": order} for batch, run, order, left in runs if left == 0}
    progress = {**state.progress, "history": str(uuid.uuid4()), "empty": {**state.progress["empty"], **emptied}}
    # Even if no live row has the value, a file may hold one that was replaced.
    table.commit(state, progress, lambda: table.overwrite(rows.where(~goes)))
    log(f"{table.name} was written again without the erased rows")
    return [(run, left) for _, run, _, left in runs]
