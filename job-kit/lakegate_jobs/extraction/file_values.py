"""Reads a folder so that, as at the door, no value is changed by a guess at its type."""

from __future__ import annotations

from collections.abc import Collection
from urllib.parse import unquote

from pyspark.sql import DataFrame, DataFrameReader, SparkSession
from pyspark.sql.functions import expr
from pyspark.sql.types import DecimalType, StringType, StructField, StructType

from lakegate_jobs.core.spark import hadoop_path, parquet_footer, sql_name, sql_text
from lakegate_jobs.core.task import Json, Verdict

from .source import Extracted

OPTIONS = {
    "parquet": {"mergeSchema": "true"},
    "csv": {
        "header": "true",
        "inferSchema": "true",
        # Otherwise Spark matches the columns of a second file by position.
        "enforceSchema": "false",
        "escape": '"',
        "multiLine": "true",
        "mode": "FAILFAST",
    },
    "json": {"inferTimestamp": "true", "mode": "FAILFAST"},
}
AS_TEXT = {"inferSchema": "false", "inferTimestamp": "false", "primitivesAsString": "true"}
WHOLE = r"^ *-?(0|[1-9][0-9]*) *$"
FRACTION = r"^ *(-?(0|[1-9][0-9]*)?([.][0-9]*)?([eE][+-]?[0-9]+)?|NaN|-?Inf(inity)?) *$"
DAY = "^[0-9]{4}-[0-9]{2}-[0-9]{2}"
TIME = f"{DAY}([T ][0-9]{{2}}:[0-9]{{2}}(:[0-9]{{2}}([.][0-9]{{1,6}}0*)?)? ?(Z|UTC|[+-][0-9]{{2}}(:?[0-9]{{2}})?)?)?$"


def digits(text: str) -> str:
    return f"regexp_replace(regexp_replace({text}, '[eE].*|[^0-9]', ''), '^0+|0+$', '')"


def survives_double(text: str) -> str:
    """Whether a double keeps the number's digits. A program prints up to 17 of them from a double of its own."""
    exact = f"{digits(text)} = {digits(f'string(double({text}))')}"
    return f"(length({digits(text)}) <= IF(abs(double({text})) < 9e15, 17, 15) OR {exact})"


def keeps(column: StructField, options: Json, kind: str) -> str | None:
    """SQL that holds of a text that the column's type does not change."""
    text, guess = sql_name(column.name), column.dataType.typeName()
    if guess.startswith(("timestamp", "date")):
        formatted = any(option.lower().endswith("format") for option in options)
        return None if formatted else f"{text} RLIKE {sql_text(TIME)}"
    if kind == "csv" and guess in ("integer", "long", "decimal"):
        return f"{text} RLIKE {sql_text(WHOLE)}"
    if kind == "csv" and guess == "double":
        return f"{text} RLIKE {sql_text(FRACTION)} AND {survives_double(text)}"
    return None


def failing(rows: DataFrame, tests: dict[str, str]) -> list[str]:
    if not tests:
        return []
    counts = rows.selectExpr(*(f"count_if(NOT ({test}))" for test in tests.values())).collect()[0]
    return [name for name, count in zip(tests, counts) if count]


class Folder:
    def __init__(self, spark: SparkSession, extract: Json) -> None:
        self._spark, self._path, self._kind = spark, extract["source"]["path"], extract["source"]["format"]
        self._given: Json = extract["options"]
        self._options = {**OPTIONS[self._kind], **self._delimiter(), **self._given}

    def as_text(self) -> DataFrame:
        rows = self._reader({**AS_TEXT, **self._given}).load(self._path)
        if self._kind == "csv" and not {option.lower() for option in self._given} & {"encoding", "charset"}:
            replaced = f"contains(concat_ws('', {', '.join(map(sql_name, rows.columns))}), '\ufffd')"
            if rows.where(replaced).take(1):
                raise Verdict("EXTRACT_FAILURE", "A file is not UTF-8. Name its encoding in extract.options.encoding.")
        return rows

    def inferred(self, known_text: Collection[str]) -> tuple[DataFrame, list[str]]:
        """With Spark's types, less any that would change a value. Gives the columns that are text for that reason."""
        schema = self._reader().load(self._path).schema
        tests = {column.name: test for column in schema if (test := keeps(column, self._given, self._kind))}
        text = sorted({*failing(self.as_text(), tests), *known_text} & set(schema.names))
        kinds = {**self._long_fractions(schema), **dict.fromkeys(text, StringType())}
        exact = StructType([StructField(column.name, kinds.get(column.name, column.dataType)) for column in schema])
        return self._reader().schema(exact).load(self._path), text

    def parquet(self) -> Extracted:
        """Spark gives nanoseconds as a number."""
        rows, flags = self._reader().load(self._path), {}
        for at, (name, kind) in enumerate(self._nanoseconds(rows).items()):
            value, flag = sql_name(name), f"_lakegate_cut_{at}"
            flags[f"with digits finer than a microsecond in {name}: they are cut in the table."] = flag
            time = f"CAST(timestamp_micros(({value} - pmod({value}, 1000)) DIV 1000) AS {kind})"
            rows = rows.withColumn(flag, expr(f"{value} % 1000 <> 0")).withColumn(name, expr(time))
        return Extracted(rows, flags)

    def _reader(self, more: Json | None = None) -> DataFrameReader:
        return self._spark.read.format(self._kind).options(**{**self._options, **(more or {})})

    def _delimiter(self) -> Json:
        if self._kind != "csv" or {option.lower() for option in self._given} & {"sep", "delimiter"}:
            return {}
        header = "".join(line for (line,) in self._spark.read.options(**self._given).text(self._path).take(1))
        unquoted = "".join(header.split('"')[::2])
        return {} if "," in unquoted else {"sep": max(",;\t|", key=unquoted.count)}

    def _long_fractions(self, schema: StructType) -> Json:
        """The JSON numbers that have more digits than a double keeps, each with a decimal that holds them."""
        doubles = {column.name for column in schema if column.dataType.typeName() == "double"}
        if self._kind != "json" or not doubles:
            return {}
        rows = self._reader({"prefersDecimal": "true"}).load(self._path)
        exact = {c.name: c.dataType for c in rows.schema if c.name in doubles and isinstance(c.dataType, DecimalType)}
        tests = {name: survives_double(f"string({sql_name(name)})") for name in exact}
        return {name: exact[name] for name in failing(rows, tests)}

    def _nanoseconds(self, rows: DataFrame) -> dict[str, str]:
        longs = {name for name, kind in rows.dtypes if "bigint" in kind}
        found: dict[str, set[str]] = {}
        for file in rows.inputFiles() if longs else []:
            path = hadoop_path(self._spark, unquote(file))[1]
            for leaf in parquet_footer(self._spark, path).getFileMetaData().getSchema().getColumns():
                name, *inner = leaf.getPath()
                marked = str(leaf.getPrimitiveType().getLogicalTypeAnnotation()) if name in longs else ""
                is_nanos = marked.startswith("TIMESTAMP(NANOS")
                if is_nanos and inner:
                    raise Verdict("EXTRACT_FAILURE", f"{name} has nanosecond times inside it, which Spark cannot read.")
                kind = "timestamp" if "true" in marked else "timestamp_ntz"
                found.setdefault(name, set()).add(kind if is_nanos else "bigint")
        if mixed := [name for name, kinds in found.items() if len(kinds) > 1]:
            raise Verdict("EXTRACT_FAILURE", f"{mixed[0]} is not of one type in all the files.")
        return {name: kind for name, (kind,) in found.items() if kind != "bigint"}
