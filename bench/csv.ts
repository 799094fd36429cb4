import { join } from "node:path";
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { withDuckDB } from "@lakegate/lake/duckdb";
import { bareDuckDB, publishing } from "./commands";
import { type Benchmark, type Command, medianSeconds, peakMiB } from "./measure";

const ROWS = 5_000_000;

async function writeOrders(folder: string, file: string): Promise<void> {
  const orders = `SELECT printf('ORD-%09d', n) AS order_id,
      CASE WHEN n % 20 > 0 THEN printf('C%06d', hash(n, 1) % 200000) END AS customer_id,
      CAST(hash(n, 2) % 200000 / 100 AS DECIMAL(12,2)) AS amount,
      ['AUD', 'USD', 'EUR'][CAST(hash(n, 3) % 3 AS INTEGER) + 1] AS currency,
      strftime(TIMESTAMP '2024-09-01' + to_seconds(hash(n, 4) % 2592000), '%Y-%m-%dT%H:%M:%SZ') AS event_ts,
      CASE WHEN n % 4 = 0 THEN 'Leave at door ' || n % 1000 || ', please' END AS note
    FROM range(${ROWS}) AS orders(n)`;
  await withDuckDB(folder, (connection) => connection.run(`COPY (${orders}) TO ${quoteText(file)} (FORMAT csv)`));
}

function floor(folder: string, file: string): Command {
  const out = quoteText(join(folder, "floor.parquet"));
  return bareDuckDB(
    join(folder, "floor.duckdb"),
    `COPY (FROM read_csv(${quoteText(file)}, auto_detect = false, header = true, columns = {order_id: 'VARCHAR',
             customer_id: 'VARCHAR', amount: 'DECIMAL(12,2)', currency: 'VARCHAR', event_ts: 'TIMESTAMP',
             note: 'VARCHAR'})) TO ${out};
     CREATE TABLE orders AS FROM ${out}`,
  );
}

export const csv: Benchmark = async (folder) => {
  const file = join(folder, "orders.csv");
  await writeOrders(folder, file);
  const lakegate = publishing(join(folder, "home"), ROWS, ["ingest", "orders", file]);
  const seconds = await medianSeconds({ floor: floor(folder, file), lakegate }, 3);
  return [
    { what: "the floor", value: seconds.floor, unit: "s" },
    { what: "lakegate ingest", value: seconds.lakegate, unit: "s" },
    { what: "lakegate ingest / the floor", value: seconds.lakegate / seconds.floor, unit: "×", atMost: 3 },
    { what: "peak memory", value: await peakMiB(lakegate), unit: "MiB", atMost: 1536 },
  ];
};
