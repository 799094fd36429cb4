"""Keeps Iceberg tables quick and small: compaction, snapshot expiry, orphan files."""

from __future__ import annotations

import functools
from datetime import datetime, timedelta, timezone

from lakegate_jobs.core.task import Json, Log, Verdict
from lakegate_jobs.iceberg.catalog import Catalog, open_catalog
from lakegate_jobs.iceberg.snapshots import call, expire, older_than
from lakegate_jobs.iceberg.table import Table, retrying
from lakegate_jobs.lakehouse.bronze import adopt
from lakegate_jobs.lakehouse.job import LAYERS, catch_up

# A younger file that no snapshot names may belong to a job that is still writing.
ORPHAN_AGE = timedelta(days=3)


def compact(table: Table) -> int:
    # With partial progress, files that a delivery changes meanwhile are left for next time and fail nothing.
    shared = "'partial-progress.enabled', 'true'"
    options = f"options => map('min-input-files', '2', 'delete-file-threshold', '1', {shared})"
    files: int = call(table, "rewrite_data_files", options)[0].rewritten_data_files_count
    snapshot = table.load().currentSnapshot()
    if snapshot and snapshot.summary().get("total-position-deletes") != "0":
        options = f"options => map('rewrite-all', 'true', {shared})"
        files += call(table, "rewrite_position_delete_files", options)[0].rewritten_delete_files_count
    return files


def remove_orphans(table: Table) -> int:
    # Listed by the table's own FileIO, which on S3 needs no Hadoop file system.
    age = older_than(datetime.now(timezone.utc) - ORPHAN_AGE)
    return len(call(table, "remove_orphan_files", f"{age}, prefix_listing => true"))


def maintain(table: Table, keep: timedelta, log: Log) -> Json:
    name = f"{table.namespace}.{table.name}"
    files, snapshots, orphans = compact(table), expire(table, keep), remove_orphans(table)
    log(f"{name}: compacted {files} files, expired {snapshots} snapshots, removed {orphans} orphan files")
    return {"table": name, "compactedFiles": files, "expiredSnapshots": snapshots, "removedOrphans": orphans}


def tables_of(catalog: Catalog, task: Json) -> list[Table]:
    own = [f"{catalog.address['namespace']}.{one[layer]['table']}" for one in task["lakehouses"] for layer in LAYERS]
    names = (name.partition(".") for name in dict.fromkeys(own + task["tables"]))
    return [Table(catalog, name, namespace) for namespace, _, name in names]


def upkeep(task: Json, log: Log) -> Json:
    catalog = open_catalog("lakegate-upkeep", task["catalog"])
    refusals = []
    for layers in task["lakehouses"]:
        try:
            retrying(functools.partial(adopt, Table(catalog, layers["bronze"]["table"]), layers), log)
        except Verdict as refusal:
            # One contract that no longer fits must not leave every table without upkeep.
            refusals.append(str(refusal))
        catch_up(catalog, layers, log)
    keep = timedelta(days=task["keepSnapshotsDays"])
    tables = [maintain(table, keep, log) for table in tables_of(catalog, task) if table.load() is not None]
    if refusals:
        raise Verdict("LOAD_FAILURE", " ".join(refusals))
    return {"tables": tables}
