"""Iceberg's procedures, and the expiry of a table's past."""

from __future__ import annotations

from datetime import datetime, timedelta, timezone

from pyspark.sql import Row

from lakegate_jobs.core.spark import sql_text

from .catalog import CATALOG
from .table import Table


def call(table: Table, procedure: str, arguments: str) -> list[Row]:
    return table.spark.sql(f"CALL {CATALOG}.system.{procedure}(table => {sql_text(table.sql)}, {arguments})").collect()


def older_than(moment: datetime) -> str:
    return f"older_than => TIMESTAMP '{moment.isoformat()}'"


def snapshot_times(table: Table) -> dict[int, int]:
    return {one.snapshotId(): one.timestampMillis() for one in table.load().operations().current().snapshots()}


def expire(table: Table, keep: timedelta) -> int:
    before, moment = snapshot_times(table), datetime.now(timezone.utc) - keep
    if len(before) < 2 or min(before.values()) >= moment.timestamp() * 1000:
        return 0
    call(table, "expire_snapshots", f"{older_than(moment)}, retain_last => 1")
    return len(before.keys() - snapshot_times(table).keys())
