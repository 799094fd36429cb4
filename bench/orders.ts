// Seeded orders, in the forms that producers send, each with the bare DuckDB reader for that form.
import { join } from "node:path";
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { withDuckDB } from "@lakegate/lake/duckdb";
import { bareDuckDB } from "./commands";
import type { Command } from "./measure";

export const ordersSql = (
  rows: number,
  first = 0,
  time = "%Y-%m-%dT%H:%M:%SZ",
): string => `SELECT printf('ORD-%09d', n) AS order_id,
      CASE WHEN n % 20 > 0 THEN printf('C%06d', hash(n, 1) % 200000) END AS customer_id,
      CAST(hash(n, 2) % 200000 / 100 AS DECIMAL(12,2)) AS amount,
      ['AUD', 'USD', 'EUR'][CAST(hash(n, 3) % 3 AS INTEGER) + 1] AS currency,
      strftime(TIMESTAMP '2024-09-01' + to_seconds(hash(n, 4) % 2592000), '${time}') AS event_ts,
      CASE WHEN n % 4 = 0 THEN 'Leave at door ' || n % 1000 || ', please' END AS note
    FROM range(${first}, ${first + rows}) AS orders(n)`;

export async function writeRows(folder: string, name: string, sql: string, options: string): Promise<string> {
  const file = join(folder, name);
  await withDuckDB(folder, (connection) => connection.run(`COPY (${sql}) TO ${quoteText(file)} (${options})`));
  return file;
}

const COLUMNS = `columns = {order_id: 'VARCHAR', customer_id: 'VARCHAR', amount: 'DECIMAL(12,2)', currency: 'VARCHAR',
  event_ts: 'TIMESTAMP', note: 'VARCHAR'}`;

export const csvReader = (file: string, more = ""): string =>
  `read_csv(${quoteText(file)}, auto_detect = false, header = true, ${COLUMNS}${more})`;
export const jsonReader = (file: string, format: string): string =>
  `read_json(${quoteText(file)}, format = '${format}', ${COLUMNS})`;

/** Reads with given types, writes Parquet, and loads a table. */
export function floor(folder: string, reader: string): Command {
  const out = quoteText(join(folder, "floor.parquet"));
  return bareDuckDB(
    join(folder, "floor.duckdb"),
    `COPY (FROM ${reader}) TO ${out}; CREATE TABLE orders AS FROM ${out}`,
  );
}
