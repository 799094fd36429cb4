"""The job as any scheduler starts it: a plan in, and a result or one line out."""

from __future__ import annotations

import json
import sys
import uuid

from lakegate_jobs.core import objects
from lakegate_jobs.core.task import TASK_FORMAT, Json, Verdict, now

from .job import extract


def read_plan(uri: str) -> Json:
    try:
        document = json.loads(objects.read_bytes(uri))
    except (OSError, ValueError) as error:
        raise Verdict("EXTRACT_FAILURE", f"Could not read the plan {uri}: {error}") from None
    if not isinstance(document, dict) or not {"formatVersion", "catalog", "plan"} <= document.keys():
        raise Verdict("EXTRACT_FAILURE", f"{uri} must be a JSON object with formatVersion, catalog and plan.")
    if document["formatVersion"] > TASK_FORMAT:
        raise Verdict(
            "EXTRACT_FAILURE", f"{uri} is in format {document['formatVersion']}, and this job reads {TASK_FORMAT}."
        )
    return document


def run_plan(uri: str) -> None:
    run_id = str(uuid.uuid4())

    def log(message: str) -> None:
        print(json.dumps({"time": now(), "runId": run_id, "step": "Extract", "message": message}), file=sys.stderr)

    plan: Json = {}
    try:
        task = read_plan(uri)
        plan = task["plan"]
        result = extract({**task, "runId": run_id}, log)
    except Verdict as stop:
        if stop.result and "tables" in plan:
            print(json.dumps({"runId": run_id, **stop.result}), flush=True)
        sys.exit(f"{stop.verdict['reason']}: {stop}")
    print(json.dumps({"runId": run_id, **result}), flush=True)
