"""How a job starts and ends: it reads the task named by --task, and writes an outcome."""

from __future__ import annotations

import argparse
import json
import os
import sys
import threading
from collections.abc import Callable
from datetime import datetime, timezone
from typing import Any

from . import objects

TASK_FORMAT = 1

Json = dict[str, Any]
Log = Callable[[str], None]


class Verdict(Exception):
    """Ends the run for a reason that a retry cannot mend. Any other exception fails the job, which is retried."""

    def __init__(self, reason: str, message: str, status: str = "failed", result: Json | None = None) -> None:
        """`result` is what the job had done by then, where that stands."""
        super().__init__(message)
        self.result = result
        self.verdict = {"status": status, "reason": reason, "message": message}


def now() -> str:
    return datetime.now(timezone.utc).isoformat(timespec="milliseconds").replace("+00:00", "Z")


def read_task(argv: list[str]) -> Json:
    # Glue adds arguments of its own, some of them without a value.
    parser = argparse.ArgumentParser(allow_abbrev=False, add_help=False)
    parser.add_argument("--task", required=True)
    uri = parser.parse_known_args(argv)[0].task
    task: Json = json.loads(objects.read_bytes(uri))
    if task["formatVersion"] > TASK_FORMAT:
        raise ValueError(f"{uri} is in format {task['formatVersion']}, and this job reads up to {TASK_FORMAT}.")
    return task


def end_with_parent() -> None:
    """A local job must not outlive a killed command, and commit behind the ledger's back."""
    while os.read(0, 1):
        pass
    os._exit(1)


def run_job(step: str, work: Callable[[Json, Log], Json]) -> None:
    """Returns rather than exits: Glue can take even sys.exit(0) for a failure."""
    started_at = now()
    if os.environ.get("LAKEGATE_END_WITH_STDIN"):
        threading.Thread(target=end_with_parent, daemon=True).start()
    task = read_task(sys.argv[1:])

    def log(message: str) -> None:
        print(json.dumps({"time": now(), "runId": task["runId"], "step": step, "message": message}), flush=True)

    ending: Json
    try:
        ending = {"result": work(task, log)}
    except Verdict as stop:
        log(f"{stop.verdict['reason']}: {stop}")
        ending = {"verdict": stop.verdict, **({"result": stop.result} if stop.result else {})}
    outcome = {"formatVersion": TASK_FORMAT, "startedAt": started_at, "endedAt": now(), **ending}
    objects.write_bytes(task["outcome"], json.dumps(outcome).encode())
