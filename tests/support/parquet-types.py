"""Writes a Parquet file for each type, with the edges of its range and seeded values, and what PyArrow reads back."""

from __future__ import annotations

import datetime as dt
import json
import random
import struct
import sys
import uuid
from decimal import Decimal, getcontext
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

getcontext().prec = 200
draw = random.Random(14)
FOLDER = Path(sys.argv[1])
FIRST, LAST = -62135596800, 253402300799
files: dict[str, dict[str, Any]] = {}


def between(low: int, high: int) -> list[int]:
    return [low, high, 0, max(low, -1), *(draw.randint(low, high) for _ in range(12))]


def decimals(precision: int, scale: int) -> pa.Array:
    kind = (pa.decimal256 if precision > 38 else pa.decimal128)(precision, scale)
    return pa.array([Decimal(n).scaleb(-scale) for n in between(1 - 10**precision, 10**precision - 1)], kind)


def floats(code: str, kind: pa.DataType, edges: list[float]) -> pa.Array:
    drawn = [struct.unpack(code, draw.randbytes(struct.calcsize(code)))[0] for _ in range(60)]
    return pa.array([*edges, *[x for x in drawn if x - x == 0]][:16], pa.float64()).cast(kind)


def times(unit: str, zone: str | None = None) -> pa.Array:
    if unit == "ns":
        return pa.array([n * 1000 for n in between(-(2**63) // 1000 + 10**11, 2**63 // 1000)], pa.timestamp(unit, zone))
    per = {"s": 1, "ms": 10**3, "us": 10**6}[unit]
    return pa.array(between(FIRST * per, (LAST + 1) * per - 1), pa.timestamp(unit, zone))


def text_of(column: pa.ChunkedArray) -> list[Any]:
    def spell(value: Any) -> Any:
        if isinstance(value, (dt.datetime, dt.time)):
            text = value.replace(tzinfo=None).isoformat(timespec="microseconds").replace("T", " ")
            return text.rstrip("0").rstrip(".")
        if isinstance(value, bytes):
            return value.decode()
        if isinstance(value, Decimal):
            return format(value, "f")
        return value if value is None or isinstance(value, (bool, float)) else str(value)

    if pa.types.is_timestamp(column.type):
        column = column.cast(pa.timestamp("us"))
    if pa.types.is_time(column.type):
        column = column.cast(pa.time64("us"))
    if pa.types.is_floating(column.type):
        column = column.cast(pa.float64())
    return [spell(value) for value in column.to_pylist()]


def write(name: str, columns: dict[str, pa.Array], reference: bool = True, **options: Any) -> None:
    rows = len(next(iter(columns.values())))
    padded = {key: pa.concat_arrays([values, pa.nulls(1, values.type)]) for key, values in columns.items()}
    path = FOLDER / f"{name}.parquet"
    pq.write_table(pa.table({"id": pa.array(range(rows + 1), pa.int32()), **padded}), path, **options)
    table = pq.read_table(path, coerce_int96_timestamp_unit="us") if reference else None
    files[name] = {key: text_of(table[key]) for key in columns} if table else {}


WORDS = ["a", "Zoë", "日本", "😀", " x ", "1,234", "a\\b", '"'] * 2
PLAIN = {
    **{
        f"whole_s{bits}": pa.array(between(-(2 ** (bits - 1)), 2 ** (bits - 1) - 1), f"int{bits}")
        for bits in (8, 16, 32, 64)
    },
    **{f"whole_u{bits}": pa.array(between(0, 2**bits - 1), f"uint{bits}") for bits in (8, 16, 32, 64)},
    **{f"decimal_{p}_{s}": decimals(p, s) for p, s in [(1, 0), (9, 2), (18, 18), (19, 4), (38, 0), (38, 37)]},
    "single": floats("f", pa.float32(), [3.4028234663852886e38, 1e-45, 0.0]),
    "double": floats("d", pa.float64(), [sys.float_info.max, 5e-324, -0.1]),
    "boolean": pa.array([True, False] * 8),
    "date": pa.array(between(FIRST // 86400, LAST // 86400), pa.int32()).cast(pa.date32()),
    **{
        f"time_{unit}{zone or ''}".lower(): times(unit, zone)
        for unit in ("s", "ms", "us", "ns")
        for zone in (None, "UTC")
    },
    "text": pa.array(WORDS),
    "text_json": pa.array(['{"a": 1}'] * 16, pa.json_()),
    "text_null": pa.nulls(16),
}
write("plain", PLAIN)
write("packed", PLAIN, store_decimal_as_integer=True, data_page_version="2.0", compression="zstd", use_dictionary=False)
write(
    "brotli", {"double": PLAIN["double"]}, compression="brotli", use_byte_stream_split=["double"], use_dictionary=False
)
write(
    "delta",
    {"text": pa.array([None, *WORDS[1:]])},
    use_dictionary=False,
    column_encoding={"text": "DELTA_LENGTH_BYTE_ARRAY"},
)
write("int96", {"time_far": times("us"), "time_near": times("ns")}, use_deprecated_int96_timestamps=True)
write(
    "odd",
    {
        **{f"text_{p}_{s}": decimals(p, s) for p, s in [(39, 0), (50, 2), (76, 38)]},
        "single_half": floats("e", pa.float32(), [65504.0, 2.0**-24, 0.0]).cast(pa.float16()),
        "text_uuid": pa.array([uuid.UUID(int=n).bytes for n in between(0, 2**128 - 1)], pa.uuid()),
        "text_ms": pa.array(between(0, 86_399_999), pa.int32()).cast(pa.time32("ms")),
        "text_us": pa.array(between(0, 86_399_999_999)).cast(pa.time64("us")),
        "text_ns": pa.array([n * 1000 for n in between(0, 86_399_999_999)]).cast(pa.time64("ns")),
        "text_unmarked": pa.array([word.encode() for word in WORDS]),
        "time_utc": times("ns", "UTC"),
    },
)

FINE = [1725184800123456789, -1]
WIDE = pa.decimal256(50, 2)
for name, values in {
    "wide": pa.array([Decimal("1.50"), Decimal("12345678901234567.89")], pa.decimal256(76, 38)),
    "fine": pa.array(FINE, pa.timestamp("ns", "UTC")),
    "nested_wide": pa.array([{"d": Decimal("1.50")}], pa.struct([("d", WIDE)])),
    "nested_nan": pa.array([{"NaN": 'a "NaN"', "f": [float("nan"), float("-inf")]}]),
    "nested_fraction": pa.array([[Decimal("-0.5" + "0" * 19)]], pa.list_(pa.decimal128(20, 20))),
    "duration": pa.array([5000], pa.duration("ms")),
    "binary": pa.array([b"\xff"]),
    "bad_text": pa.array([b"\xff"]).view(pa.string()),
    "far": pa.array([2**62], pa.timestamp("ms")),
}.items():
    write(name, {"v": values}, reference=False)
write("fine96", {"v": pa.array(FINE, pa.timestamp("ns"))}, reference=False, use_deprecated_int96_timestamps=True)
OLD = pa.table({"id": [1], "v": [dt.date(1500, 1, 1)]}, metadata={"org.apache.spark.version": "2.4.8"})
pq.write_table(OLD, FOLDER / "legacy.parquet")
print(json.dumps({name: columns for name, columns in files.items() if columns}))
