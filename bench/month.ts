import { join } from "node:path";
import { quoteText } from "../contracts/sql/dialect";
import { writeSyntheticMonth } from "../demo/synthetic-month";
import { bareDuckDB, publishing } from "./commands";
import { type Benchmark, type Command, medianSeconds, peakMiB } from "./measure";

/** As many as yellow 2024-09 has. */
const ROWS = 3_633_030;

function floor(folder: string, file: string): Command {
  const out = quoteText(join(folder, "floor.parquet"));
  return bareDuckDB(
    join(folder, "floor.duckdb"),
    `COPY (SELECT VendorID, tpep_pickup_datetime, tpep_dropoff_datetime, passenger_count, trip_distance, PULocationID,
             DOLocationID, payment_type, fare_amount, tip_amount, total_amount
           FROM ${quoteText(file)} WHERE trip_distance > 0 AND fare_amount > 0 AND total_amount > 0) TO ${out};
     CREATE TABLE trips AS FROM ${out}`,
  );
}

export const month: Benchmark = async (folder) => {
  const file = join(folder, "month.parquet");
  await writeSyntheticMonth(file, { month: "2024-09", rows: ROWS, seed: 1 });
  const lakegate = publishing(join(folder, "home"), ROWS, [
    "run",
    "yellow_trips",
    "--year=2024",
    "--month=09",
    `--source=${file}`,
  ]);
  const seconds = await medianSeconds({ floor: floor(folder, file), lakegate });
  return [
    { what: "the floor", value: seconds.floor, unit: "s" },
    { what: "lakegate run", value: seconds.lakegate, unit: "s" },
    { what: "lakegate run / the floor", value: seconds.lakegate / seconds.floor, unit: "×", atMost: 2.5 },
    { what: "peak memory", value: await peakMiB(lakegate), unit: "MiB", atMost: 1024 },
  ];
};
