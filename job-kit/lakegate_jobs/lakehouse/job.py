"""Takes one delivery through bronze, silver and gold."""

from __future__ import annotations

from lakegate_jobs.core.task import Json, Log
from lakegate_jobs.iceberg.catalog import Catalog, open_catalog
from lakegate_jobs.iceberg.table import Table, retrying

from .bronze import load_bronze
from .gold import follow_silver
from .silver import follow_bronze

LAYERS = ("bronze", "silver", "gold")


def catch_up(catalog: Catalog, layers: Json, log: Log) -> None:
    """Brings silver and gold level with bronze, whoever wrote it."""
    bronze, silver, gold = (Table(catalog, layers[layer]["table"]) for layer in LAYERS)
    change = retrying(lambda: follow_bronze(silver, bronze, log), log)
    retrying(lambda: follow_silver(gold, silver, change, log), log)


def lakehouse(task: Json, log: Log) -> Json:
    catalog = open_catalog("lakegate-lakehouse", task["catalog"])
    bronze = Table(catalog, task["layers"]["bronze"]["table"])
    result = retrying(lambda: load_bronze(bronze, task, log), log)
    catch_up(catalog, task["layers"], log)
    return result
