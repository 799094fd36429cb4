"""A Spark session with the Iceberg catalog of a task: a SQLite file, or Glue."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from pyspark.sql import SparkSession

from .spark import hadoop_path, spark_session, sql_name
from .task import Json

CATALOG = "lake"


def catalog_settings(address: Json) -> dict[str, str]:
    # With a cache, a job would not see what another has committed.
    options = {"warehouse": address["warehouse"].rstrip("/"), "cache-enabled": "false"}
    if address["kind"] == "glue":
        options["catalog-impl"] = "org.apache.iceberg.aws.glue.GlueCatalog"
        options["io-impl"] = "org.apache.iceberg.aws.s3.S3FileIO"
    else:
        options["catalog-impl"] = "org.apache.iceberg.jdbc.JdbcCatalog"
        options["uri"] = f"jdbc:sqlite:file:{quote(address['path'])}"
        options["jdbc.busy_timeout"] = "60000"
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


def open_catalog(job: str, address: Json, settings: Mapping[str, str] | None = None) -> Catalog:
    """`address` is an IcebergAddress. A process has one session, and so one catalog."""
    spark = spark_session(job, {**catalog_settings(address), **(settings or {})})
    if address["kind"] == "sqlite":
        use_plain_local_files(spark)
        Path(address["path"]).parent.mkdir(parents=True, exist_ok=True)
        catalogs = spark._jsparkSession.sessionState().catalogManager()
        # The first use makes the catalog's own two tables. Another job may be first to make each.
        for tries_left in (2, 1, 0):
            try:
                catalogs.catalog(CATALOG)
                break
            except Exception:
                if not tries_left:
                    raise
    return Catalog(spark, address)
