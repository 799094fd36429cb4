"""Takes one delivery through bronze, silver and gold."""

from __future__ import annotations

from .iceberg import Table, retrying
from .iceberg_catalog import Catalog, open_catalog
from .layers_bronze import load_bronze
from .layers_gold import follow_silver
from .layers_silver import follow_bronze
from .task import Json, Log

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
