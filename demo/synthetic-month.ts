// A made-up month of yellow trips, with TLC's columns and types and the kinds of dirt that its files have.
import { tmpdir } from "node:os";
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { withDuckDB } from "@lakegate/lake/duckdb";

export interface SyntheticMonth {
  /** `YYYY-MM` */
  month: string;
  rows: number;
  seed: number;
}

export function syntheticSql({ month, rows, seed }: SyntheticMonth): string {
  let draws = 0;
  // Each call is an independent draw from [0, 1), fixed by the seed and the row.
  const draw = (): string => `(hash(i * 64 + ${draws++} + ${seed} * 10000000000) % 1000000 / 1000000)`;
  const start = `TIMESTAMP '${month}-01'`;
  const seconds = `(epoch(${start} + INTERVAL 1 MONTH) - epoch(${start}) - 3600)`;
  return `
    WITH drawn AS (
      SELECT i, ${draw()} AS stray, ${draw()} < 0.1 AS flex, ${draw()} AS odd, ${draw()} < 0.02 AS reversed,
        round(0.3 - 2.8 * ln(1 - ${draw()}), 2) AS miles
      FROM range(${rows}) AS t(i)
    ), trips AS (
      SELECT *,
        CASE WHEN stray < 0.0001 THEN TIMESTAMP '2009-01-01 00:03:12'
             WHEN stray < 0.0005 THEN ${start} - to_seconds(1 + floor(${draw()} * 900))
             ELSE ${start} + to_seconds(floor(i / ${rows} * ${seconds} + ${draw()} * 3600)) END AS pickup,
        CASE WHEN reversed THEN -1 ELSE 1 END AS sign,
        round(3 + 0.7 * floor(miles * 5 + ${draw()} * 8), 1) AS fare,
        CASE WHEN flex THEN 0 WHEN reversed THEN 4 WHEN ${draw()} < 0.85 THEN 1 ELSE 2 END AS payment,
        [0, 1, 2.5][1 + floor(${draw()} * 3)::INTEGER]::DOUBLE AS surcharge,
        CASE WHEN miles > 9 THEN 6.94 ELSE 0 END::DOUBLE AS tolls
      FROM drawn
    ), tipped AS (SELECT *, CASE WHEN payment = 1 THEN round(fare * floor(${draw()} * 6) * 0.05, 2) ELSE 0 END AS tip FROM trips)
    SELECT
      (1 + (${draw()} < 0.75)::INTEGER)::INTEGER AS "VendorID",
      pickup AS tpep_pickup_datetime,
      pickup + to_seconds(floor(120 + miles * 200 + ${draw()} * 400)) AS tpep_dropoff_datetime,
      CASE WHEN NOT flex THEN 1 + floor(pow(${draw()}, 6) * 5) END::BIGINT AS passenger_count,
      CASE WHEN odd < 0.022 THEN 0 WHEN odd > 0.99998 THEN 73364.12 ELSE miles END::DOUBLE AS trip_distance,
      CASE WHEN flex THEN NULL WHEN ${draw()} < 0.01 THEN 99 ELSE 1 END::BIGINT AS "RatecodeID",
      CASE WHEN flex THEN NULL WHEN ${draw()} < 0.005 THEN 'Y' ELSE 'N' END AS store_and_fwd_flag,
      (1 + floor(${draw()} * 265))::INTEGER AS "PULocationID",
      (1 + floor(${draw()} * 265))::INTEGER AS "DOLocationID",
      payment::BIGINT AS payment_type,
      (sign * fare)::DOUBLE AS fare_amount,
      surcharge AS extra,
      (sign * 0.5)::DOUBLE AS mta_tax,
      tip::DOUBLE AS tip_amount,
      tolls AS tolls_amount,
      sign::DOUBLE AS improvement_surcharge,
      round(CASE WHEN flex THEN 1 ELSE sign END * (fare + surcharge + tolls + tip + 4), 2)::DOUBLE AS total_amount,
      CASE WHEN NOT flex THEN 2.5 END::DOUBLE AS congestion_surcharge,
      CASE WHEN flex THEN NULL WHEN miles > 9 THEN 1.75 ELSE 0 END::DOUBLE AS "Airport_fee"
    FROM tipped`;
}

export async function writeSyntheticMonth(path: string, month: SyntheticMonth): Promise<void> {
  await withDuckDB(tmpdir(), async (connection) => {
    await connection.run("SET preserve_insertion_order = true");
    // Compressed and grouped as TLC's files are.
    const options = "FORMAT parquet, COMPRESSION zstd, ROW_GROUP_SIZE 1048576";
    await connection.run(`COPY (${syntheticSql(month)}) TO ${quoteText(path)} (${options})`);
  });
}
