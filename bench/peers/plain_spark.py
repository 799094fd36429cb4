"""A plain PySpark job: select, filter, count and write. Arguments: the month's file, and the output folder."""

import os
import sys

from pyspark.sql import SparkSession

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

spark = SparkSession.builder.config("spark.sql.shuffle.partitions", str(os.cpu_count())).getOrCreate()
trips = (
    spark.read.parquet(sys.argv[1]).select(*COLUMNS).where("trip_distance > 0 AND fare_amount > 0 AND total_amount > 0")
)
print(trips.count())
trips.write.mode("overwrite").parquet(sys.argv[2])
