"""dlt on its Arrow path: filter, and load into DuckDB. Arguments: the month's file, and a folder for dlt."""

import sys
from collections.abc import Iterator
from typing import Any

import dlt
import pyarrow.compute as pc
import pyarrow.dataset as ds

COLUMNS = [
    "VendorID",
    "tpep_pickup_datetime",
    "tpep_dropoff_datetime",
    "passenger_count",
    "trip_distance",
    "PULocationID",
    "DOLocationID",
    "payment_type",
    "fare_amount",
    "tip_amount",
    "total_amount",
]


def trips() -> Iterator[Any]:
    keep = (pc.field("trip_distance") > 0) & (pc.field("fare_amount") > 0) & (pc.field("total_amount") > 0)
    yield from ds.dataset(sys.argv[1]).to_batches(columns=COLUMNS, filter=keep)


destination = dlt.destinations.duckdb(f"{sys.argv[2]}/taxi.duckdb")
pipeline = dlt.pipeline("taxi", pipelines_dir=sys.argv[2], destination=destination, dataset_name="trips_data")
pipeline.run(trips(), table_name="trips", write_disposition="replace", loader_file_format="parquet")
print(pipeline.last_trace.last_normalize_info.row_counts["trips"])
