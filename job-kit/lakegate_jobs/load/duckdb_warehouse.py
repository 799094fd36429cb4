"""The local warehouse: one DuckDB file."""

from __future__ import annotations

import contextlib
import os
import random
import tempfile
import time
from pathlib import Path
from typing import Any

import duckdb

from lakegate_jobs.core.task import Log, Verdict

from .parquet_export import export
from .warehouse import StatementFailed

WAIT_SECONDS = 600
CONFIG: dict[str, Any] = {
    "autoinstall_known_extensions": False,
    "preserve_insertion_order": False,
    # A load reads each file once, and writes each group of rows as soon as it is full.
    "enable_external_file_cache": False,
    "write_buffer_row_group_count": 1,
    # Trying it costs a pass over every column, and the other methods store runs nearly as well.
    "disabled_compression_methods": "rle",
}


def create(path: str) -> None:
    """Makes the file elsewhere and links it in, so that a crash or a rival never sees half a header."""
    with tempfile.TemporaryDirectory(dir=Path(path).parent, prefix=".partial-") as folder:
        empty = os.path.join(folder, "empty.duckdb")
        # From this format on, a column that holds one text for a whole load costs little to write.
        duckdb.connect(empty, config={**CONFIG, "storage_compatibility_version": "v1.3.0"}).close()
        with contextlib.suppress(FileExistsError):
            os.link(empty, path)


def connect(path: str, log: Log) -> duckdb.DuckDBPyConnection:
    """A writer needs the file to itself, so it waits for other loads and for readers."""
    if not os.path.exists(path):
        create(path)
    deadline = time.monotonic() + WAIT_SECONDS
    waiting = False
    while True:
        try:
            before = os.stat(path).st_ino
            connection = duckdb.connect(path, config=CONFIG)
            # A compaction may have put another file in its place, between the opening and the lock.
            if os.stat(path).st_ino == before:
                return connection
            connection.close()
        except duckdb.IOException as error:
            if "Could not set lock" not in str(error):
                raise
            if time.monotonic() > deadline:
                raise Verdict(
                    "LOAD_FAILURE", f"Another program has held the warehouse for ten minutes: {error}"
                ) from error
            if not waiting:
                log(f"Waiting for another program to close {path}")
                waiting = True
            time.sleep(random.uniform(0.02, 0.1))


class DuckDBWarehouse:
    def __init__(self, path: str, log: Log) -> None:
        self.path = path
        self.connection = connect(path, log)
        self.connection.execute("SET enable_progress_bar = false")

    def transact(self, statements: list[Any]) -> None:
        try:
            for statement in ["BEGIN", *statements, "COMMIT"]:
                if isinstance(statement, str):
                    self.query(statement)
                else:
                    export(self.query, statement)
        except StatementFailed:
            # A COMMIT that fails has already rolled back.
            with contextlib.suppress(duckdb.TransactionException):
                self.connection.execute("ROLLBACK")
            raise

    def query(self, sql: str) -> list[tuple[Any, ...]]:
        try:
            return self.connection.execute(sql).fetchall()
        except duckdb.FatalException:
            raise
        except duckdb.Error as error:
            raise StatementFailed(str(error)) from error

    def compact(self) -> None:
        """Copies all that is live to a new file, and moves that in while both are locked."""
        fresh = Path(self.path).with_name(".partial-compacted.duckdb")
        for left_over in fresh.parent.glob(f"{fresh.name}*"):
            left_over.unlink()
        create(str(fresh))
        ((name,),) = self.query("SELECT current_database()")
        quoted = str(fresh).replace("'", "''")
        # In order, as a keyed table's files are cut by it.
        self.query("SET preserve_insertion_order = true")
        self.query(f"ATTACH '{quoted}' AS fresh")
        self.query(f'COPY FROM DATABASE "{name}" TO fresh')
        self.query("DETACH fresh")
        self.query("CHECKPOINT")
        with contextlib.closing(duckdb.connect(fresh, config=CONFIG)):
            fresh.replace(self.path)
            self.connection.close()

    def close(self) -> None:
        self.connection.close()
