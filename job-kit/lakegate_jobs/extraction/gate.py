"""Keeps a batch's rejects, and holds the batch back if it breaks a hard rule of its contract."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from pyspark.sql import DataFrame
from pyspark.sql.functions import col

from lakegate_jobs.core.spark import remove, sql_name, sql_text
from lakegate_jobs.core.task import Verdict
from lakegate_jobs.transform.job import measure, rejects_by_rule
from lakegate_jobs.transform.output import write

from .contract import VERDICT, Contract, views
from .feeds import digest
from .tally import Tally

#: So many rejects are remembered, so that a run that reads them again does not count them again.
REMEMBERED = 2000
FINGERPRINT = "xxhash64(_original, _rules)"


@dataclass(frozen=True)
class Sifted:
    passed: DataFrame
    #: Applies the batch rules. Call it before the table changes.
    judge: Callable[[], None]


class Gate:
    def __init__(self, contract: Contract, table: str, folder: str, known: list[int], tally: Tally) -> None:
        """`known` are the rejects that the run before this one read."""
        self._contract, self._table, self._folder, self._tally = contract, table, folder, tally
        self._known = known
        #: Those that this run has read, the latest first.
        self.seen: list[int] = []

    def sift(self, judged: DataFrame, batch: str, cursor: str | None) -> Sifted:
        """`batch` names these rows alike in every attempt, so that a retry writes over its own rejects."""
        passed, rejected = judged.where("NOT _rejected").drop(*VERDICT), judged.where("_rejected")
        latest = rejected.orderBy(col(sql_name(cursor)).desc_nulls_first()) if cursor else rejected
        read = [mark for (mark,) in latest.limit(REMEMBERED).selectExpr(FINGERPRINT).collect()]
        self.seen = list(dict.fromkeys([*read, *self.seen]))[:REMEMBERED]
        if read and self._known:
            known = f"{FINGERPRINT} IN ({', '.join(f'{mark}L' for mark in self._known)})"
            again = rejected.where(known).count()
            self._tally.skipped += again
            self._tally.warn_of(again, "that an earlier run rejected: read again unchanged, and still left out.")
            rejected = rejected.where(f"NOT {known}")
        count = self._keep(rejected, batch) if read else 0
        if count:
            self._judge(passed, rejected, count)
        return Sifted(passed, lambda: None if count else self._judge(passed, rejected, 0))

    def _keep(self, rejected: DataFrame, batch: str) -> int:
        folder, kept = f"{self._folder}{self._table}/{digest([batch, self._known])}", self._tally.rejects
        kept.pop(folder, None)
        remove(rejected.sparkSession, folder)
        worded = rejected.selectExpr(
            f"row_number() OVER (ORDER BY _original) + {self._tally.rejected}L AS position",
            "_rules AS rules",
            f"""concat('{{"_table":"', {sql_text(self._table)}, '",', substr(_original, 2)) AS original""",
        )
        written = write(worded, folder)
        kept[folder] = (written.rows, rejects_by_rule(written.frame()) if written.rows else [])
        return written.rows

    def _judge(self, passed: DataFrame, rejected: DataFrame, rejects: int) -> None:
        spark, spec = passed.sparkSession, self._contract.spec
        if not spec["batchRules"]:
            return
        counts = spark.sql(f"SELECT {passed.count()}L AS published, {rejects}L AS rejected")
        delivery = spark.sql("SELECT CAST(current_timestamp() AS TIMESTAMP_NTZ) AS delivered_at")
        found = []
        with views(published=passed, rejected=rejected.drop(*VERDICT), delivery=delivery, _counts=counts):
            for rule in spec["batchRules"]:
                value, query = measure(spark, rule["measure"]["spark"]), rule.get("example", {}).get("spark")
                holds = value is not None and rule.get("min", value) <= value <= rule.get("max", value)
                example = spark.sql(query).collect()[0][0] if query and value else None
                found.append({"rule": rule, "value": value, "example": example, "holds": holds})
        # A rule that one batch broke stays broken in the result.
        before = self._tally.rules or found
        self._tally.rules = [new if old["holds"] else old for old, new in zip(before, found)]
        if broken := [one["rule"]["name"] for one in found if not one["holds"] and one["rule"]["severity"] == "hard"]:
            said = " ".join(f'The rule "{name}" does not hold.' for name in broken)
            raise Verdict("DATA_QUALITY_FAILURE", f"{said} The checkpoint stays before this batch.", "quarantined")
