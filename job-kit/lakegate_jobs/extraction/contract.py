"""A contract, bound to the columns that the transforms leave. Its SQL comes with the plan, and reads text."""

from __future__ import annotations

import contextlib
import re
import unicodedata
from collections.abc import Callable, Iterator

from pyspark.sql import DataFrame

from lakegate_jobs.core.spark import sql_name, sql_text
from lakegate_jobs.core.task import Json, Verdict

from .source import types_of

KINDS = {"int": "integer", "bigint": "integer", "string": "text", "timestamp_ntz": "timestamp", "binary": "other"}
#: Beside the table's columns, in a judged row.
VERDICT = ("_rejected", "_rules", "_original")


def match_key(name: str) -> str:
    return re.sub(r"[\s_-]", "", unicodedata.normalize("NFC", name).lower())


def kind_of(spark_type: str) -> str:
    return "nested" if "<" in spark_type else KINDS.get(spark_type, spark_type.split("(")[0])


@contextlib.contextmanager
def views(**frames: DataFrame) -> Iterator[None]:
    for name, frame in frames.items():
        frame.createOrReplaceTempView(name)
    try:
        yield
    finally:
        for name, frame in frames.items():
            frame.sparkSession.catalog.dropTempView(name)


class Contract:
    def __init__(self, spec: Json, shape: DataFrame, warn: Callable[[str], None], typed: bool) -> None:
        """`typed` is false for a format in which text is no change of type."""
        self.spec, self._kinds = spec, {name: kind_of(kind) for name, kind in types_of(shape).items()}
        self._fed = [self._feeder(column, warn, typed) for column in spec["columns"]]
        self._new = [name for name in self._kinds if name not in self._fed and match_key(name) not in spec["unused"]]
        if self._new and spec["newColumns"] == "quarantine":
            raise self._refusal(
                "UNEXPECTED_COLUMNS",
                f"does not know {', '.join(self._new)}. Add each to the schema or to drift.unusedColumns.",
            )
        if self._new and spec["newColumns"] == "keep":
            warn(f"New columns are kept in _extra: {', '.join(self._new)}.")

    @property
    def step(self) -> Json:
        return {"contract": {fed: column["name"] for fed, column in zip(self._fed, self.spec["columns"]) if fed}}

    def judged(self, rows: DataFrame) -> DataFrame:
        values = [self._value(fed, column) for fed, column in zip(self._fed, self.spec["columns"])]
        if self.spec["newColumns"] == "keep":
            pairs = ", ".join(f"{sql_text(name)}, {self._text(name)}" for name in self._new)
            values.append(f"to_json(map({pairs}))" if pairs else "string(NULL)")
        source = rows.selectExpr(*(f"{value} AS s{at}" for at, value in enumerate(values)), "0L AS _position")
        with views(source=source):
            judged = rows.sparkSession.sql(self.spec["judged"])
        original = f"CASE WHEN _rejected THEN {self.spec['original']} END AS _original"
        return judged.selectExpr(*map(sql_name, self.spec["table"]), "_rejected", "_rules", original)

    def _text(self, name: str) -> str:
        kind, value = self._kinds[name], sql_name(name)
        if kind in ("nested", "other"):
            return f"to_json({value})" if kind == "nested" else f"hex({value})"
        return str(self.spec["asText"][kind]).replace("_value", value)

    def _value(self, fed: str | None, column: Json) -> str:
        text = self._text(fed) if fed else "string(NULL)"
        if not column["json"]:
            return text
        parses = f"json_array_length(concat('[', {text}, ']')) = 1"
        return f"CASE WHEN {text} IS NULL OR {parses} THEN {text} ELSE {sql_text(self.spec['unreadable'])} END"

    def _feeder(self, column: Json, warn: Callable[[str], None], typed: bool) -> str | None:
        name, found = column["name"], [name for name in self._kinds if match_key(name) in column["matches"]]
        if len(found) > 1:
            raise self._refusal("AMBIGUOUS_FORMAT", f"would take both {' and '.join(found)} for {name}. Rename one.")
        if not found and column["required"]:
            raise self._refusal(
                "MISSING_COLUMNS",
                f"requires {name}. The source has: {', '.join(self._kinds)}. If it was renamed, add an alias.",
            )
        if not found:
            warn(f"{name} is not at the source, so it is NULL.")
            return None
        kind = self._kinds[found[0]]
        if kind not in column["takes"] and (typed or kind != "text"):
            raise self._refusal("TYPE_DRIFT", f"cannot take {name} as {kind}. Cast it in a transform.")
        return found[0]

    def _refusal(self, reason: str, fault: str) -> Verdict:
        return Verdict(reason, f"The contract {self.spec['name']} {fault}", "quarantined")
