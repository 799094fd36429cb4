"""A cursor's values as exact numbers, and the batches that a stretch of them is read in."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from fractions import Fraction
from typing import Protocol

from lakegate_jobs.core.task import Json, Verdict

#: A number, or microseconds since the year 1. No time zone takes part, so no clock change can shift one.
Position = Fraction

TIMES = ("timestamp", "timestamp_ntz", "date")
NUMBERS = re.compile(r"tinyint|smallint|int|bigint|double|decimal\(.*")
TIME = re.compile(r"(\d{4})-(\d\d)-(\d\d)(?: (\d\d):(\d\d):(\d\d)(?:\.(\d{1,6}))?)?")
MICROSECOND = timedelta(microseconds=1)
LAST_TIME = (datetime.max - datetime.min) // MICROSECOND


def is_ordered(kind: str) -> bool:
    return kind in TIMES or bool(NUMBERS.fullmatch(kind))


@dataclass(frozen=True)
class Cursor:
    name: str
    #: Its type in Spark.
    kind: str

    def __post_init__(self) -> None:
        if not is_ordered(self.kind):
            raise Verdict(
                "EXTRACT_FAILURE", f"The incremental-field {self.name} is {self.kind}. It must be a time or a number."
            )

    @property
    def is_time(self) -> bool:
        return self.kind in TIMES

    def position(self, text: str) -> Position:
        try:
            if not self.is_time:
                return Fraction(text)
            parts = TIME.fullmatch(text)
            if parts is None:
                raise ValueError(text)
            year, month, day, hour, minute, second = (int(part or 0) for part in parts.groups()[:6])
            time = datetime(year, month, day, hour, minute, second, int((parts[7] or "").ljust(6, "0")))
            return Fraction((time - datetime.min) // MICROSECOND)
        except ValueError:
            raise Verdict("EXTRACT_FAILURE", f"{self.name} holds {text}, which has no place in an order.") from None

    def text(self, position: Position) -> str:
        if self.is_time:
            return (datetime.min + min(max(int(position), 0), LAST_TIME) * MICROSECOND).isoformat(" ")
        places = 0
        while (position * 10**places).denominator != 1:
            places += 1
        digits = str(abs(int(position * 10**places))).rjust(places + 1, "0")
        return ("-" if position < 0 else "") + (f"{digits[:-places]}.{digits[-places:]}" if places else digits)

    def in_spark(self, position: Position) -> str:
        text = self.text(position)
        return f"CAST('{text}' AS {self.kind})" if self.is_time or self.kind == "double" else text

    def stretch(self, given: Json | None, setting: str) -> Position:
        if not given or not any(given.values()):
            return Fraction(0)
        if ("seconds" in given) != self.is_time:
            wanted = "a duration, such as 10m" if self.is_time else "a plain number"
            raise Verdict("EXTRACT_FAILURE", f"{self.name} is {self.kind}, so {setting} must be {wanted}.")
        return Fraction(round(given["seconds"] * 10**6)) if self.is_time else Fraction(str(given["units"]))


@dataclass(frozen=True)
class Span:
    """Rows by their cursor. An end that is None is open. `nulls` means instead the rows that have no cursor."""

    start: Position | None = None
    end: Position | None = None
    after_start: bool = False
    nulls: bool = False
    #: The rows that have no cursor as well.
    with_nulls: bool = False

    def where(self, column: str, literal: Callable[[Position], str], present: str, absent: str) -> str:
        if self.nulls:
            return absent
        conditions = [present]
        if self.start is not None:
            conditions.append(f"{column} {'>' if self.after_start else '>='} {literal(self.start)}")
        if self.end is not None:
            conditions.append(f"{column} <= {literal(self.end)}")
        within = " AND ".join(conditions)
        return f"({within} OR {absent})" if self.with_nulls else within


class Ordered(Protocol):
    def value(self, span: Span, *, skip: int = 0, last: bool = False) -> Position | None:
        """The cursor of the first or last row in the span, after skipping some."""


def batches(source: Ordered, backlog: Span, interval: Position, limit: int | None) -> Iterator[Span]:
    """Spans that leave no gap. Each ends on a value that a row has, with all its ties, so the limit is soft."""
    rest = backlog
    while (first := source.value(rest)) is not None:
        end = rest.end
        if interval and (end is None or first + interval < end):
            end = source.value(replace(rest, end=first + interval), last=True)
        if limit and end is not None:
            full = source.value(replace(rest, end=end), skip=limit - 1)
            end = end if full is None else full
        # The first row may have been changed or deleted since it was seen.
        end = first if end is None else end
        yield replace(rest, end=end)
        if end == backlog.end:
            return
        rest = Span(end, backlog.end, after_start=True)
