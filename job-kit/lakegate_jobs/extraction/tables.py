"""The tables that a profile of a whole database selects, each with a plan of its own."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from lakegate_jobs.core.task import Json

from .dialects import Listed


@dataclass(frozen=True)
class Selection:
    plans: list[Json]
    #: Tables that would be written by more than one of the source's.
    clashes: set[str]
    #: Patterns that match nothing.
    idle: list[str]


def name_in_lake(name: str) -> str:
    plain = re.sub("[^a-z0-9_]+", "_", name.lower())
    return f"_{plain}" if plain[:1].isdigit() else plain


def matches(given: str, table: Listed) -> bool:
    pattern = ".*".join(map(re.escape, given.split("*")))
    names = [f"{table.schema}.{table.name}"] if "." in given else []
    if table.visible:
        names.append(table.name)
    return (table.plain or "*" not in given) and any(re.fullmatch(pattern, name, re.DOTALL) for name in names)


def select(plan: Json, listed: Sequence[Listed], has_schemas: bool) -> Selection:
    """A table takes its settings from the entry that has its name, or else from the longest pattern that fits.

    A pattern that skips it comes before any other pattern.
    """

    def given(entry: Json) -> str:
        return str(entry["extract"]["source"]["table"])

    def planned(entry: Json, source: str, name: str) -> Json:
        extract = {**entry["extract"], "source": {**entry["extract"]["source"], "table": source}}
        load = {**entry["load"], "table": entry["load"]["table"] or name_in_lake(name)}
        return {**entry, "profile": plan.get("profile"), "extract": extract, "load": load}

    entries, plans = plan["tables"], []
    for table in listed:
        fitting = [entry for entry in entries if matches(given(entry), table)]
        named = [entry for entry in fitting if "*" not in given(entry)]
        for entry in named or sorted(fitting, key=lambda entry: (not entry.get("skip"), -len(given(entry))))[:1]:
            if not entry.get("skip"):
                plans.append(planned(entry, f"{table.schema}.{table.name}" if has_schemas else table.name, table.name))
    unmatched = [e for e in entries if not e.get("skip") and not any(matches(given(e), table) for table in listed)]
    # A name that the source lacks gets its turn, and fails in it.
    plans += [planned(e, given(e), given(e).split(".", 1)[-1]) for e in unmatched if "*" not in given(e)]
    written = Counter(one["load"]["table"] for one in plans)
    return Selection(
        plans,
        {name for name, count in written.items() if count > 1},
        [given(entry) for entry in unmatched if "*" in given(entry)],
    )
