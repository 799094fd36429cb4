"""Writes a DuckDB table as a folder of Parquet files, each named after the rows that it holds.

A file that an earlier export has is linked, so a load rewrites only the parts of the table that it changed.
"""

from __future__ import annotations

import hashlib
import os
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any

from lakegate_jobs.core.task import Json

# Two of DuckDB's row groups, so that two threads share a file.
PART_ROWS = 245_760
# Until they are committed, new rows are numbered from here.
UNCOMMITTED = 36_028_797_018_960_000
OPTIONS = "FORMAT parquet, COMPRESSION snappy, WRITE_BLOOM_FILTER false, STRING_DICTIONARY_PAGE_SIZE_LIMIT 65536"


def linked(earlier: list[Path], path: Path) -> bool:
    for folder in earlier:
        try:
            os.link(folder / path.name, path)
        except OSError:
            continue
        return True
    return False


def export(query: Callable[[str], list[tuple[Any, ...]]], step: Json) -> None:
    table, columns, folder = step["table"], step["columns"], Path(step["folder"])
    shutil.rmtree(folder, ignore_errors=True)
    earlier = list(folder.parent.glob("table-*"))
    folder.mkdir(parents=True)
    types = [row[:2] for row in query(f"DESCRIBE SELECT {columns} FROM {table}")]
    start = f"rowid - rowid % {UNCOMMITTED} % {PART_ROWS}"
    parts = query(f"SELECT {start}, count(*), sum(hash({step['identity']})) FROM {table} GROUP BY 1")
    # An empty table keeps its columns.
    for first, rows, hashes in parts or [(0, 0, 0)]:
        name = hashlib.sha256(repr((types, rows, hashes)).encode()).hexdigest()[:32]
        path = folder / f"part-{name}.parquet"
        if not step.get("anew") and linked(earlier, path):
            continue
        partial = folder / ".partial-export"
        within = f"rowid BETWEEN {first} AND {first + PART_ROWS - 1}"
        quoted = str(partial).replace("'", "''")
        query(f"COPY (SELECT {columns} FROM {table} WHERE {within}) TO '{quoted}' ({OPTIONS})")
        with partial.open("rb") as file:
            os.fsync(file.fileno())
        partial.replace(path)
        for stale in (other / path.name for other in earlier):
            if stale.exists():
                os.link(path, partial)
                partial.replace(stale)
