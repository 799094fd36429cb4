"""The key of hashed and masked columns, as Spark's SQL takes it."""

from __future__ import annotations

import hashlib
from typing import Any

from pyspark.sql import DataFrame, SparkSession

from .secrets import read_secret
from .spark import java

INNER, OUTER = "_lakegate_inner", "_lakegate_outer"
SHA256_BLOCK = 64


def pads(spark: SparkSession, key: str) -> DataFrame:
    """HMAC's two padded keys as a row to join. As literals they would be in the plans that Spark logs and shows."""
    secret = key.encode()
    block = (hashlib.sha256(secret).digest() if len(secret) > SHA256_BLOCK else secret).ljust(SHA256_BLOCK, b"\0")
    root = java(spark)
    gateway: Any = spark.sparkContext._gateway
    values = gateway.new_array(root.java.lang.Object, 2)
    for at, mask in enumerate((0x36, 0x5C)):
        values[at] = bytearray(byte ^ mask for byte in block)
    row = root.java.util.Collections.singletonList(root.org.apache.spark.sql.RowFactory.create(values))
    schema = root.org.apache.spark.sql.types.StructType.fromDDL(f"{INNER} binary, {OUTER} binary")
    return DataFrame(spark._jsparkSession.createDataFrame(row, schema), spark)


def create_key_view(spark: SparkSession, secret: str | None) -> None:
    if secret:
        pads(spark, read_secret(secret)).hint("broadcast").createOrReplaceTempView("_key")
