"""A database as its secret describes it: small questions from the driver, and rows through Spark."""

from __future__ import annotations

import contextlib
import json
import math
import re
from collections.abc import Sequence
from typing import Any

from pyspark.sql import DataFrame, SparkSession

from lakegate_jobs.core.spark import java
from lakegate_jobs.core.task import Json, Verdict

from .dialects import Described, Rows, dialect_of
from .failures import Failures


def login_of(name: str, secret: str) -> Json:
    def refused(fault: str) -> Verdict:
        return Verdict("SOURCE_UNREACHABLE", f"The secret {name} {fault}.")

    try:
        login = json.loads(secret)
    except ValueError:
        login = None
    if not isinstance(login, dict):
        raise refused("must be a JSON object with engine, host, port, username and password")
    missing = [key for key in ("engine", "host", "port", "username", "password") if login.get(key) is None]
    if missing:
        raise refused(f"has no {', '.join(missing)}")
    # Both go into an address, where anything else could set an option of the driver.
    if not re.fullmatch(r"[\w.:-]+", str(login["host"])) or not str(login["port"]).isdigit():
        raise refused("must have a host's name or address in host, and a number in port")
    return login


class Database:
    def __init__(self, spark: SparkSession, extract: Json, secret: str, failures: Failures) -> None:
        source = extract["source"]
        login = login_of(source["secret"], secret)
        failures.secrets.append(str(login["password"]))
        dialect = dialect_of(str(login["engine"]).lower())
        if dialect is None:
            raise Verdict(
                "SOURCE_UNREACHABLE", f"The engine in the secret {source['secret']} must be postgres, mysql or mariadb."
            )
        host = str(login["host"])
        self.spark, self.dialect, self._failures = spark, dialect, failures
        self._address = f"{f'[{host}]' if ':' in host else host}:{login['port']}"
        self._url = dialect.url(self._address, source["database"])
        self.name: str = source["database"]
        self._row_security = bool(extract.get("rowSecurity"))
        self._timeout: float = extract["timeoutSeconds"] or 0
        self._options: dict[str, str] = {
            **dialect.properties(),
            # Without it both drivers hold a whole result in memory.
            "fetchsize": "10000",
            "driver": dialect.driver,
            "queryTimeout": str(math.ceil(self._timeout)),
            **{key: value for key, value in extract["options"].items() if key != "customSchema"},
            # A filter means what Spark says, whatever the database's collation would.
            "pushDownPredicate": "false",
            "user": str(login["username"]),
            "password": str(login["password"]),
        }
        self._connection: Any = None
        self._session = ""

    def ask(self, sql: str, values: Sequence[str | None] = ()) -> Rows:
        # A server may hang up on a connection that sat idle through a long load.
        if self._connection is None or not self._connection.isValid(10):
            self._connect()
        with contextlib.closing(self._connection.prepareStatement(sql)) as statement:
            for at, value in enumerate(values, 1):
                statement.setString(at, value)
            result = statement.executeQuery()
            width, rows = result.getMetaData().getColumnCount(), []
            while result.next():
                rows.append([result.getString(at + 1) for at in range(width)])
            return rows

    def describe(self, table: str) -> Described:
        found = self.dialect.describe(self.ask, self.name, table)
        if not found.columns:
            raise Verdict("EXTRACT_FAILURE", f"{self.name} has no table {table} that this user may read.")
        return found

    def read(self, query: str, partitions: list[str]) -> DataFrame:
        options = self.dialect.with_session(self._options, self._session)
        return self.spark.read.jdbc(self._url, f"({query}) extracted", predicates=partitions, properties=options)

    def close(self) -> None:
        if self._connection is not None:
            self._connection.close()

    def _connect(self) -> None:
        root = java(self.spark)
        with self._failures.during("EXTRACT_FAILURE", "The JDBC driver is not on Spark's class path"):
            root.org.apache.spark.sql.execution.datasources.jdbc.DriverRegistry.register(self._options["driver"])
        with self._failures.during("SOURCE_UNREACHABLE", f"Could not connect to the database at {self._address}"):
            properties = root.java.util.Properties()
            for key, value in self._options.items():
                properties.setProperty(key, value)
            self._connection = root.java.sql.DriverManager.getConnection(self._url, properties)
        version = self._connection.getMetaData().getDatabaseProductVersion()
        self._session = self.dialect.session(version, self._timeout, self._row_security)
        with contextlib.closing(self._connection.createStatement()) as statement:
            for setting in filter(None, [self._options.get("sessionInitStatement"), self._session]):
                statement.execute(setting)
