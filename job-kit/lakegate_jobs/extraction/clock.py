"""How far a checkpoint may go. One row that is dated ahead must not take it past all that is still to come."""

from __future__ import annotations

from dataclasses import dataclass

from .cursor import Position, Span
from .reading import Reading

HOUR = 3600 * 10**6
#: How far the furthest zones' clocks are ahead of UTC, and behind it.
AHEAD, BEHIND = 14 * HOUR, 12 * HOUR


@dataclass(frozen=True)
class Clock:
    #: No checkpoint passes this.
    now: Position
    #: Up to here, a time with no zone may be the present somewhere. Beyond is the future.
    horizon: Position


def clock_of(reading: Reading) -> Clock | None:
    cursor = reading.source.cursor
    if not (cursor and cursor.is_time):
        return None
    utc, own = map(cursor.position, reading.source.now())
    return Clock(utc, utc) if cursor.kind == "timestamp" else Clock(min(utc, own), utc + AHEAD)


def all_rows(reading: Reading, end: Position | None = None) -> Span | None:
    """The rows that the profile asks for. Without a key, those of the future are held back, and those past `end`."""
    extract = reading.plan["extract"]
    if extract["type"] != "incremental":
        return None
    clock = clock_of(reading)
    limit = None if reading.key else clock.horizon if clock else end
    return Span(None, limit, with_nulls=extract["nullCursor"] == "include")
