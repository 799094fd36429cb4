"""What the load needs of a warehouse."""

from __future__ import annotations

from typing import Any, Protocol


class StatementFailed(Exception):
    """The warehouse refused the SQL, in these words, and changed nothing."""


class Warehouse(Protocol):
    def transact(self, statements: list[Any]) -> None:
        """Runs all or none. Any exception but StatementFailed leaves it unknown which."""

    def query(self, sql: str) -> list[tuple[Any, ...]]:
        """Runs one statement outside any transaction."""

    def compact(self) -> None:
        """Leaves no bytes of deleted rows, where that is ours to do."""

    def close(self) -> None: ...
