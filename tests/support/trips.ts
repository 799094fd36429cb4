import { syntheticSql } from "../../demo/synthetic-month";
import { duck, parquet } from "./files";

/** A synthetic yellow month, and its right answer by plain SQL. `select` reshapes its columns. */
export async function yellowMonth(month: string, { rows = 2000, seed = 1, select = "*" } = {}) {
  const sql = syntheticSql({ month, rows, seed });
  const [{ good }] = await duck(
    `SELECT count(*)::INTEGER AS good FROM (${sql}) WHERE trip_distance > 0 AND fare_amount > 0 AND total_amount > 0
       AND strftime(tpep_pickup_datetime, '%Y-%m') = '${month}'`,
  );
  const path = await parquet(`SELECT ${select} FROM (${sql})`, `yellow_tripdata_${month}.parquet`);
  return { path, good: good as number, rows };
}
