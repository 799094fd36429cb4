"""Runs extractions in one Spark session, a line in and a line out, and says what the table holds after each."""

from __future__ import annotations

import json
import os
import sys
import traceback

from lakegate_jobs.core.spark import sql_name
from lakegate_jobs.core.task import Json, Verdict
from lakegate_jobs.extraction.job import extract
from lakegate_jobs.iceberg.catalog import open_catalog
from lakegate_jobs.iceberg.table import Table


def contents(task: Json) -> Json:
    load = task["plan"]["load"]
    table = Table(open_catalog("tests", task["catalog"]), load["table"], load["namespace"])
    state = table.state()
    if state is None:
        return {}
    as_text = [
        f"{'hex' if kind == 'binary' else 'string'}({sql_name(name)}) AS {sql_name(name)}"
        for name, kind in state.columns.items()
    ]
    rows = [row.asDict() for row in table.rows(state).selectExpr(*as_text).collect()]
    metadata = table.load().operations().current().metadataFileLocation()
    return {"rows": rows, "columns": state.columns, "snapshot": str(state.snapshot), "metadata": metadata}


def answer(task: Json) -> Json:
    os.environ.update(task["env"])
    found: Json = {"log": []}
    try:
        if not task.get("onlyLook"):
            found["result"] = extract(task, found["log"].append)
    except Verdict as stop:
        found["verdict"] = stop.verdict
    except Exception:
        found["raised"] = traceback.format_exc()[-3000:]
    return {**found, **contents(task)}


if __name__ == "__main__":
    for line in sys.stdin:
        print(f"answer {json.dumps(answer(json.loads(line)))}", flush=True)
