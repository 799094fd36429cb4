import pytest

from lakegate_jobs.core.task import Verdict
from lakegate_jobs.extraction.dialects import Listed
from lakegate_jobs.extraction.feeds import feed_of, start_of, unshaped_feeds
from lakegate_jobs.extraction.tables import select

SOURCE = {"kind": "jdbc", "secret": "env:DB", "database": "sales", "table": "invoices"}
EU, HASH = [{"filter": "region = 'eu'"}], [{"hash": ["email"]}]


def feed(profile="a.yaml", kind="incremental", key=("id",), steps=(), hash_key="k", **extract):
    plan = {
        "profile": profile,
        "extract": {"type": kind, "cursor": "at", **extract},
        "transform": list(steps),
        "load": {"mode": "Append", "key": list(key)},
    }
    return feed_of(plan, SOURCE, hash_key)


def after(earlier, now):
    progress = start_of({}, earlier, {}, False).progress({"checkpoint": "5"}, {})
    try:
        start = start_of(progress, now, {}, False)
    except Verdict:
        return "refused"
    return "reloads" if start.whole else "carries on" if "checkpoint" in start.mark else "reads again"


@pytest.mark.parametrize(
    ("earlier", "now", "outcome"),
    [
        (feed(), feed(), "carries on"),
        (feed(), feed("moved.yaml"), "carries on"),
        (feed(), feed(steps=EU), "refused"),
        (feed(), feed("eu.yaml", steps=EU), "reads again"),
        (feed(), feed("moved.yaml", steps=HASH), "refused"),
        (feed(steps=HASH), feed(steps=HASH, hash_key="another"), "refused"),
        (feed(steps=HASH), feed("eu.yaml", steps=EU), "refused"),
        (feed(), feed(columns=["id", "at"]), "refused"),
        (feed(columns=["id", "at"]), feed(), "reads again"),
        (feed(key=(), columns=["id", "at"]), feed(key=()), "refused"),
        (feed(), feed(key=()), "refused"),
        (feed(), feed(cursor="id"), "reads again"),
        (feed(), feed("nightly.yaml", "full-update"), "reads again"),
        (feed(kind="full"), feed(steps=HASH), "reloads"),
        (feed(kind="full-update"), feed(kind="full-update", steps=EU), "reloads"),
    ],
)
def test_a_changed_profile(earlier, now, outcome):
    assert after(earlier, now) == outcome


def test_a_checkpoint_of_the_first_release_carries_on():
    ours = feed(steps=EU + HASH)
    # As that release named it.
    start = start_of(
        {"extract-e2d5f7929d634630": {"checkpoint": "5"}}, ours, unshaped_feeds(ours, [SOURCE], ["at"]), False
    )
    assert (start.mark, start.marks, start.whole, start.unproven) == ({"checkpoint": "5"}, {}, False, True)


def test_names_come_before_patterns_and_clashes_are_found():
    def entry(table, into="", **more):
        return {"extract": {"source": {"table": table}}, "load": {"table": into}, "from": table, **more}

    listed = [
        Listed("public", "a", True, True),
        Listed("public", "B b", True, True),
        Listed("public", "view", True, False),
        Listed("public", "tmp_1", True, True),
        Listed("old", "a", False, True),
    ]
    entries = [entry("*.*"), entry("public.tmp_*", skip=True), entry("B b"), entry("gone"), entry("none.*")]
    selection = select({"tables": entries}, listed, True)
    assert [(one["extract"]["source"]["table"], one["load"]["table"], one["from"]) for one in selection.plans] == [
        ("public.a", "a", "*.*"),
        ("public.B b", "b_b", "B b"),
        ("old.a", "a", "*.*"),
        ("gone", "gone", "gone"),
    ]
    assert (selection.clashes, selection.idle) == ({"a"}, ["none.*"])
    assert select({"tables": [entry("public.*"), entry("*", skip=True)]}, listed, True).plans == []
