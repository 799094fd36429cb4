"""The transform phase: a function from rows to rows, made from a plan's steps."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from pyspark.sql import DataFrame
from pyspark.sql.functions import broadcast, col, expr

from lakegate_jobs.core.hmac_key import INNER, OUTER, pads
from lakegate_jobs.core.spark import sql_name
from lakegate_jobs.core.task import Json, Verdict

from .failures import Failures, raising
from .source import column_named

Transform = Callable[[DataFrame], DataFrame]

FAILURE = "TRANSFORM_FAILURE"


def strict_cast(rows: DataFrame, name: str, kind: str, reason: str) -> DataFrame:
    """Spark's own cast makes NULL of what does not fit, or wraps it round, and says nothing."""
    column = sql_name(name)
    parsed = rows.select(col(column).cast(kind)).schema[0].dataType.simpleString()
    cast, refusal = f"try_cast({column} AS {parsed})", raising(reason, f"{name} has a value that is no {parsed}")
    return rows.withColumn(name, expr(f"CASE WHEN {column} IS NOT NULL THEN coalesce({cast}, {refusal}) END"))


def hashed(rows: DataFrame, names: Sequence[str], key: str) -> DataFrame:
    """HMAC-SHA256 in hexadecimal, of a value's bytes or of its text in UTF-8. NULL stays NULL."""
    keyed, kinds = rows.crossJoin(broadcast(pads(rows.sparkSession, key))), dict(rows.dtypes)
    for name in dict.fromkeys(names):
        value = sql_name(name) if kinds[name] == "binary" else f"binary(string({sql_name(name)}))"
        keyed = keyed.withColumn(name, expr(f"sha2(concat({OUTER}, unhex(sha2(concat({INNER}, {value}), 256))), 256)"))
    return keyed.drop(INNER, OUTER)


def customised(rows: DataFrame, custom: Json) -> DataFrame:
    scope: dict[str, Any] = {"__name__": "__lakegate_custom__", "__file__": custom["file"]}
    exec(compile(custom["code"], custom["file"], "exec", dont_inherit=True), scope)
    if not callable(scope.get(custom["function"])):
        raise Verdict(FAILURE, f"{custom['file']} has no function {custom['function']}.")
    made = scope[custom["function"]](rows)
    if not isinstance(made, DataFrame):
        raise Verdict(FAILURE, f"{custom['file']}:{custom['function']} must return a DataFrame.")
    return made


def applied(rows: DataFrame, kind: str, given: Any, key: str) -> DataFrame:
    if kind == "filter":
        return rows.where(given)
    if kind == "custom":
        return customised(rows, given)
    names = [column_named(name, rows.columns, kind, FAILURE) for name in given]
    if kind == "hash":
        return hashed(rows, names, key)
    values = dict(zip(names, given.values()))
    if kind == "rename":
        return rows.toDF(*(values.get(name, name) for name in rows.columns))
    for name, wanted in values.items():
        rows = strict_cast(rows, name, wanted, FAILURE)
    return rows


def transform_of(steps: Sequence[Json], key: str, failures: Failures) -> Transform:
    def transform(rows: DataFrame) -> DataFrame:
        for number, step in enumerate(steps, 1):
            ((kind, given),) = step.items()
            with failures.during(FAILURE, f"Transform {number} ({kind}) failed", clear=kind == "custom"):
                rows = applied(rows, kind, given, key)
            names = [name.lower() for name in rows.columns]
            if twice := next((name for name in names if names.count(name) > 1), None):
                raise Verdict(FAILURE, f"Transform {number} ({kind}) leaves two columns named {twice}.")
        return rows

    return transform
