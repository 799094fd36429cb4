"""The extract job: opens what a plan names, and runs the pipeline."""

from __future__ import annotations

import contextlib
import hashlib
import json

from lakegate_jobs.core.secrets import read_secret
from lakegate_jobs.core.task import Json, Log, Verdict
from lakegate_jobs.iceberg.catalog import open_catalog
from lakegate_jobs.iceberg.table import Conflict, Table, retrying

from .database import Database
from .failures import Failures
from .files_source import FilesSource
from .jdbc_source import JdbcSource
from .load import Loader
from .pipeline import Pipeline
from .source import Source, check_schema, declared_columns, spelling, types_of
from .tally import Tally
from .transforms import follow, hashed_at_source, origin, transform_of

EXTRACTION_FORMAT = 1


def feed_of(plan: Json) -> str:
    """A table keeps a checkpoint for each source and mode."""
    extract = plan["extract"]
    identity = json.dumps([extract["source"], extract["type"], extract["cursor"], plan["load"]["mode"]], sort_keys=True)
    return f"extract-{hashlib.sha256(identity.encode()).hexdigest()[:16]}"


def assemble(
    plan: Json, table: Table, database: Database | None, key: str, tally: Tally, failures: Failures
) -> Pipeline:
    extract, steps, load, spark = plan["extract"], plan["transform"], plan["load"], table.spark
    feed, incremental = feed_of(plan), extract["type"] == "incremental"
    replaces = extract["type"] == "full" and load["mode"] in ("Append", "Overwrite")
    cursor, changes = follow(extract["cursor"], steps) if extract["cursor"] else (None, set())
    if incremental and "hash" in changes:
        raise Verdict("TRANSFORM_FAILURE", f"{cursor} cannot be hashed: the checkpoint would hold its clear value.")
    with failures.stage("LOAD_FAILURE", "Could not open the table"):
        state = table.state()
    with failures.stage("EXTRACT_FAILURE", "extract.schema is not a list of columns and Spark types"):
        declared = declared_columns(spark, extract["schema"])
    source: Source
    if database is None:
        source = FilesSource(spark, extract, declared)
    else:
        memory = state.progress.get(feed, {}).get("source", {}) if state and not replaces else {}
        source_key = [origin(name, steps) for name in load["key"]]
        source = JdbcSource(database, extract, memory, source_key, hashed_at_source(steps), tally.warn)
    check_schema(declared, source.columns)

    transform = transform_of(steps, key, failures)
    shape = transform(source.shape())
    if incremental and source.cursor and not load["key"]:
        kinds = types_of(shape)
        if kinds.get(spelling(cursor or "", kinds) or "") != source.cursor.kind:
            raise Verdict(
                "TRANSFORM_FAILURE",
                f"With no primary-key, {source.cursor.name} must reach the table with its own type: "
                "it is how rows that tie with the checkpoint are found.",
            )
    with failures.stage("LOAD_FAILURE", "Could not prepare the table"):
        loader = Loader(table, load, shape, None if "hash" in changes else cursor, replaces)
    return Pipeline(plan, feed, source, transform, loader, tally, failures)


def extract(task: Json, log: Log) -> Json:
    plan = task["plan"]
    if plan["formatVersion"] > EXTRACTION_FORMAT:
        raise Verdict(
            "EXTRACT_FAILURE", f"The plan is in format {plan['formatVersion']}, and this job reads {EXTRACTION_FORMAT}."
        )
    source = plan["extract"]["source"]
    secret = read_secret(source["secret"]) if source["kind"] == "jdbc" else None
    key = read_secret(plan["hashKey"]) if plan["hashKey"] else ""
    if plan["hashKey"] and not key:
        raise Verdict("TRANSFORM_FAILURE", f"The hash key {plan['hashKey']} is empty.")
    failures, tally = Failures(private=bool(key), secrets=[key]), Tally(log)
    with failures.stage("LOAD_FAILURE", "Could not open the catalog"):
        table = Table(open_catalog("Extract", task["catalog"]), plan["load"]["table"], plan["load"]["namespace"])
    database = None if secret is None else Database(table.spark, plan["extract"], secret, failures)

    def attempt() -> str | None:
        with failures.stage("EXTRACT_FAILURE", "Could not read the source", clear=True):
            return assemble(plan, table, database, key, tally, failures).run()

    try:
        return tally.result(retrying(attempt, log))
    except Conflict as conflict:
        raise Verdict("LOAD_FAILURE", f"{conflict} It did so at every try.") from None
    finally:
        if database:
            with contextlib.suppress(Exception):
                database.close()
