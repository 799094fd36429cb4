import random
from fractions import Fraction

import pytest

from lakegate_jobs.core.task import Verdict
from lakegate_jobs.extraction.cursor import Cursor, Span, batches


class Values:
    def __init__(self, values):
        self.values, self.asked = sorted(map(Fraction, values)), 0

    def within(self, span):
        def started(value):
            return span.start is None or value > span.start or (value == span.start and not span.after_start)

        return [value for value in self.values if started(value) and value <= span.end]

    def value(self, span, *, skip=0, last=False):
        self.asked += 1
        found = self.within(span)[:: -1 if last else 1]
        return found[skip] if skip < len(found) else None


@pytest.mark.parametrize("seed", range(50))
def test_batches_hold_every_row_once_and_keep_to_their_limits(seed):
    draw = random.Random(seed)
    source = Values(draw.randrange(-20, 40) for _ in range(draw.randrange(1, 80)))
    interval, limit = Fraction(draw.randrange(10)), draw.choice([None, 1, 7])
    backlog = Span(draw.choice([None, Fraction(0)]), source.values[-1])
    found = [source.within(span) for span in batches(source, backlog, interval, limit)]
    assert [value for batch in found for value in batch] == source.within(backlog)
    for batch in found:
        assert not interval or batch[-1] - batch[0] <= interval
        assert not limit or len([value for value in batch if value < batch[-1]]) < limit


def test_an_empty_stretch_costs_no_query():
    source = Values([0, 10**12])
    assert len(list(batches(source, Span(None, Fraction(10**12)), Fraction(1), None))) == 2
    assert source.asked == 3


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("timestamp_ntz", "2024-03-10 02:30:00.000001"),
        ("timestamp", "9999-12-31 23:59:59.999999"),
        ("decimal(38,18)", "-12345678901234567890.000000000000000001"),
        ("decimal(6,2)", "-0.05"),
        ("decimal(20,0)", "18446744073709551615"),
    ],
)
def test_a_checkpoint_is_exact(kind, text):
    cursor = Cursor("at", kind)
    assert cursor.text(cursor.position(text)) == text


def test_a_cursor_of_text_is_refused():
    with pytest.raises(Verdict, match="at is string"):
        Cursor("at", "string")
