"""Runs extractions in one Spark session, a line in and a line out, and says what the table holds after each."""

from __future__ import annotations

import contextlib
import json
import os
import sys
import traceback
from unittest import mock

from lakegate_jobs.core.spark import sql_name
from lakegate_jobs.core.task import Json, Verdict
from lakegate_jobs.extraction.job import extract
from lakegate_jobs.iceberg.catalog import open_catalog
from lakegate_jobs.iceberg.partitions import in_words, partitions_of
from lakegate_jobs.iceberg.table import Table


def contents(task: Json) -> Json:
    load = task["plan"]["load"]
    table = Table(open_catalog("tests", task["catalog"]), load["table"], load["namespace"])
    state = table.state() if load["table"] else None
    if state is None:
        return {}
    as_text = [
        f"{'hex' if kind == 'binary' else 'string'}({sql_name(name)}) AS {sql_name(name)}"
        for name, kind in state.columns.items()
    ]
    rows = [row.asDict() for row in table.rows(state).selectExpr(*as_text).collect()]
    metadata = table.load().operations().current().metadataFileLocation().removeprefix("file:")
    return {
        "rows": rows,
        "columns": state.columns,
        "snapshot": str(state.snapshot),
        "metadata": metadata,
        "partitions": in_words(list(partitions_of(table).values())),
    }


class Died(BaseException):
    """Nothing in the job catches it, so it leaves what a kill would."""


def dying(moments: int) -> contextlib.AbstractContextManager[object]:
    """Ends the job at one of its moments, which are before and after each commit is made current."""
    publish = Table._publish

    def tick() -> None:
        nonlocal moments
        moments -= 1
        if moments == 0:
            raise Died

    def watched(*args: object) -> None:
        tick()
        publish(*args)
        tick()

    return mock.patch.object(Table, "_publish", watched)


def answer(task: Json) -> Json:
    os.environ.update(task["env"])
    found: Json = {"log": []}
    try:
        if not task.get("onlyLook"):
            with dying(task["diesAt"]) if "diesAt" in task else contextlib.nullcontext():
                found["result"] = extract(task, found["log"].append)
    except Died:
        found["died"] = True
    except Verdict as stop:
        found |= {"verdict": stop.verdict, "result": stop.result}
    except Exception:
        found["raised"] = traceback.format_exc()[-3000:]
    return {**found, **contents(task)}


if __name__ == "__main__":
    for line in sys.stdin:
        print(f"answer {json.dumps(answer(json.loads(line)))}", flush=True)
