"""A Spark session with the Iceberg catalog of a task: a SQLite file, or Glue."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from pyspark.sql import SparkSession

from lakegate_jobs.core.spark import hadoop_path, spark_session, sql_name
from lakegate_jobs.core.task import Json

CATALOG = "lake"

# The tables that Iceberg's JDBC catalog expects.
SQLITE_TABLES = """
CREATE TABLE IF NOT EXISTS iceberg_tables (
    catalog_name TEXT NOT NULL, table_namespace TEXT NOT NULL, table_name TEXT NOT NULL,
    metadata_location TEXT, previous_metadata_location TEXT,
    PRIMARY KEY (catalog_name, table_namespace, table_name));
CREATE TABLE IF NOT EXISTS iceberg_namespace_properties (
    catalog_name TEXT NOT NULL, namespace TEXT NOT NULL, property_key TEXT, property_value TEXT,
    PRIMARY KEY (catalog_name, namespace, property_key));
"""


def storage_endpoints() -> dict[str, str]:
    """Stores that speak S3 or Cloud Storage elsewhere, named by the variables that those clouds' own tools read."""
    options: dict[str, str] = {}
    if s3 := os.environ.get("AWS_ENDPOINT_URL_S3") or os.environ.get("AWS_ENDPOINT_URL"):
        options |= {"s3.endpoint": s3, "s3.path-style-access": "true"}
    if gcs := os.environ.get("STORAGE_EMULATOR_HOST"):
        host = gcs if "://" in gcs else f"http://{gcs}"
        # Without a project, Google's client would ask a metadata server for one.
        options |= {"gcs.service.host": host, "gcs.no-auth": "true", "gcs.project-id": "emulated"}
    return options


def catalog_settings(address: Json) -> dict[str, str]:
    # With a cache, a job would not see what another has committed.
    options = {"warehouse": address["warehouse"].rstrip("/"), "cache-enabled": "false"}
    if address["kind"] == "glue":
        options["catalog-impl"] = "org.apache.iceberg.aws.glue.GlueCatalog"
        options["io-impl"] = "org.apache.iceberg.aws.s3.S3FileIO"
    else:
        options["catalog-impl"] = "org.apache.iceberg.jdbc.JdbcCatalog"
        # Picks by each file's address, as one catalog can hold tables in folders, in S3 and in Cloud Storage.
        options["io-impl"] = "org.apache.iceberg.io.ResolvingFileIO"
        options |= storage_endpoints()
        options["uri"] = f"jdbc:sqlite:file:{quote(address['path'])}"
        options["jdbc.busy_timeout"] = "60000"
        # Iceberg's own look for its tables leaves a query open, whose read lock blocks every other job's commits.
        options["jdbc.init-catalog-tables"] = "false"
    return {
        "spark.sql.extensions": "org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions",
        f"spark.sql.catalog.{CATALOG}": "org.apache.iceberg.spark.SparkCatalog",
        **{f"spark.sql.catalog.{CATALOG}.{key}": value for key, value in options.items()},
    }


@dataclass(frozen=True)
class Catalog:
    spark: SparkSession
    address: Json

    def ensure_namespace(self, namespace: str) -> None:
        """The database of the contracts' tables on Glue is Terraform's, and is left alone."""
        if self.address["kind"] == "glue" and namespace == self.address["namespace"]:
            return
        create = f"CREATE NAMESPACE IF NOT EXISTS {CATALOG}.{sql_name(namespace)}"
        try:
            self.spark.sql(create)
        except Exception:
            # Another job may have made it between the look and the write.
            self.spark.sql(create)


def use_plain_local_files(spark: SparkSession) -> None:
    """Iceberg cannot read through Hadoop's raw file system, and the usual one leaves a checksum beside every file."""
    spark._jsc.hadoopConfiguration().set("fs.file.impl", "org.apache.hadoop.fs.LocalFileSystem")
    # Hadoop shares one instance until it is closed.
    hadoop_path(spark, "file:///")[0].close()
    files = hadoop_path(spark, "file:///")[0]
    files.setWriteChecksum(False)
    files.setVerifyChecksum(False)


def create_sqlite_catalog(path: Path) -> None:
    # Imported here, as only local runs need a Python that was built with it.
    import sqlite3

    path.parent.mkdir(parents=True, exist_ok=True)
    with contextlib.closing(sqlite3.connect(path, timeout=60)) as database:
        database.executescript(SQLITE_TABLES)


def open_catalog(job: str, address: Json, settings: Mapping[str, str] | None = None) -> Catalog:
    """`address` is an IcebergAddress. A process has one session, and so one catalog."""
    spark = spark_session(job, {**catalog_settings(address), **(settings or {})})
    if address["kind"] == "sqlite":
        use_plain_local_files(spark)
        create_sqlite_catalog(Path(address["path"]))
    return Catalog(spark, address)
