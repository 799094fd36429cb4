"""Small objects through the Hadoop that comes with Spark, for a platform whose Python has no boto3."""

from __future__ import annotations

from typing import Any

from pyspark import SparkContext


def locate(uri: str) -> tuple[Any, Any, Any]:
    # Only Java is reached: the session cannot start before the task has said how.
    SparkContext._ensure_initialized()
    jvm: Any = SparkContext._jvm
    path = jvm.org.apache.hadoop.fs.Path(uri)
    return jvm, path.getFileSystem(jvm.org.apache.spark.deploy.SparkHadoopUtil.get().conf()), path


def read_bytes(uri: str) -> bytes:
    jvm, files, path = locate(uri)
    stream = files.open(path)
    try:
        return bytes(jvm.org.apache.commons.io.IOUtils.toByteArray(stream))
    finally:
        stream.close()


def write_bytes(uri: str, body: bytes) -> None:
    _, files, path = locate(uri)
    stream = files.create(path, True)
    stream.write(body)
    stream.close()
