"""A bare Spark stream that parses product texts with Python UDFs. Arguments: the folder, and an output folder."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable

from pyspark.sql import SparkSession
from pyspark.sql import functions as F

FIELDS = {
    "p_id": (r"(Pr\d+)", "string"),
    "p_name": (r"Product: (.*)", "string"),
    "p_category": (r"Category: (.*)", "string"),
    "p_price": (r"Costs Rs\.(.*)", "double"),
    "p_created_date": (r"Best From (.*) to", "date"),
    "p_expiry_date": (r" to (.*)", "date"),
}


def finder(pattern: str) -> Callable[[str], str | None]:
    def find(text: str) -> str | None:
        found = re.search(pattern, text)
        return found[1].replace(",", "") if found else None

    return find


spark = SparkSession.builder.getOrCreate()
texts = spark.readStream.text(sys.argv[1], wholetext=True)
rows = texts.select(
    *(F.udf(finder(pattern))("value").cast(kind).alias(name) for name, (pattern, kind) in FIELDS.items())
)
writer = rows.writeStream.option("checkpointLocation", f"{sys.argv[2]}/checkpoint").trigger(availableNow=True)
writer.start(f"{sys.argv[2]}/table", format="parquet").awaitTermination()
