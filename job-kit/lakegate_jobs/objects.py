"""Objects by address. A write is seen whole or not at all."""

from __future__ import annotations

import os
import shutil
import tempfile
import uuid
from pathlib import Path


def read_bytes(uri: str) -> bytes:
    return Path(uri).read_bytes()


def write_bytes(uri: str, body: bytes) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "object")
        path.write_bytes(body)
        store_file(uri, path)


def exists(uri: str) -> bool:
    return Path(uri).exists()


def store_file(uri: str, path: Path) -> None:
    """Stores a temporary file, and may take it away."""
    destination = Path(uri)
    destination.parent.mkdir(parents=True, exist_ok=True)
    # Listings pass over this prefix, and a rename within one folder is atomic.
    partial = destination.with_name(f".partial-{uuid.uuid4()}")
    try:
        shutil.move(str(path), partial)
        with partial.open("rb") as file:
            os.fsync(file.fileno())
        partial.replace(destination)
    finally:
        partial.unlink(missing_ok=True)
