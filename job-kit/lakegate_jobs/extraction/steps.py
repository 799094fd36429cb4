"""What a profile's steps do to the name and the values of a column. A bound contract counts as a last step."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from lakegate_jobs.core.task import Json


def spelling(name: str, names: Iterable[str]) -> str | None:
    """Spark takes no notice of letter case, so neither does a profile."""
    return next((other for other in names if other.lower() == name.lower()), None)


def follow(name: str, steps: Sequence[Json]) -> tuple[str, set[str]]:
    """What a source's column is called after the steps, and the kinds of step that may have changed its values."""
    changes = set()
    for step in steps:
        ((kind, given),) = step.items()
        if kind == "custom" or (kind in ("cast", "hash", "contract") and spelling(name, given)):
            changes.add(kind)
        if kind in ("rename", "contract"):
            name = given.get(spelling(name, given), name)
    return name, changes


def origin(name: str, steps: Sequence[Json]) -> str:
    """What a column was called before the steps."""
    for step in reversed(steps):
        name = next((old for old, new in step.get("rename", {}).items() if new.lower() == name.lower()), name)
    return name


def hashed_at_source(steps: Sequence[Json]) -> list[str]:
    return [origin(name, steps[:at]) for at, step in enumerate(steps) for name in step.get("hash", [])]


def left_hashed(steps: Sequence[Json]) -> list[str]:
    """The table's columns that hold nothing but hashes."""
    followed = (follow(name, steps[at + 1 :]) for at, step in enumerate(steps) for name in step.get("hash", []))
    return [name for name, changes in followed if changes <= {"contract", "hash"}]


def drops_rows(steps: Sequence[Json]) -> bool:
    return any(step.keys() & {"filter", "custom", "contract"} for step in steps)
