"""Answers a file of requests in one Spark session, as starting one takes longer than most requests do."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

from pyspark.sql import DataFrame, SparkSession

from lakegate_jobs.core.spark import java, spark_session
from lakegate_jobs.core.task import Json, Verdict
from lakegate_jobs.stream import stream_table
from lakegate_jobs.transform.job import transform


def parse(spark: SparkSession, ruleset: str) -> list[str]:
    rules = java(spark).software.amazon.glue.dqdl.parser.DQDLParser().parse(ruleset).getRules()
    return [rule.getRuleType() for rule in rules]


def evaluate(spark: SparkSession, ruleset: str, path: str) -> list[Json]:
    # As a catalog table is read: with the one kind of timestamp that Hive knows.
    spark.conf.set("spark.sql.parquet.inferTimestampNTZ.enabled", "false")
    table = spark.read.parquet(path)
    # Glue names the table so for CustomSql. Deequ leaves that to its caller.
    table.createOrReplaceTempView("primary")
    outcomes = java(spark).com.amazon.deequ.dqdl.EvaluateDataQuality.process(
        table._jdf, ruleset, java(spark).scala.collection.immutable.HashMap()
    )
    return [row.asDict() for row in DataFrame(outcomes, spark).collect()]


def append_rows(spark: SparkSession, request: Json) -> int:
    """Adds one row of a run to a stream's table, and gives the table's row count."""
    stream_table.FULL_BYTES = request["fullBytes"]
    stream_table.append(spark, request, spark.sql(f"SELECT '{request['run']}' AS _run_id"), [request["run"]])
    return spark.read.parquet(request["table"]).count()


def answer(spark: SparkSession, request: Json) -> Any:
    if "transform" in request:
        return transform(request["transform"], lambda _: None)
    if "append" in request:
        return append_rows(spark, request["append"])
    if "parse" in request:
        return parse(spark, request["parse"])
    if "evaluate" in request:
        return evaluate(spark, request["evaluate"], request["path"])
    return list(spark.sql(request["sql"]).collect()[0])


def main(requests: Path, answers: Path) -> None:
    spark = spark_session("lakegate-tests")
    found: list[Json] = []
    for request in json.loads(requests.read_text()):
        try:
            found.append({"result": answer(spark, request)})
        except Verdict as stop:
            found.append({"verdict": stop.verdict})
        except Exception as error:
            found.append({"raised": str(error)[:2000]})
    answers.write_text(json.dumps(found))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
