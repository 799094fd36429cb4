import { randomUUID } from "node:crypto";
import { open, rm } from "node:fs/promises";
import { join } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { literalPath, readParquet } from "@lakegate/lake/duckdb";

const FLUSH_AT = 2 ** 20;

export interface Staged {
  path: string;
  rows: number;
}

export const columnNames = (count: number): string[] => Array.from({ length: count }, (_, index) => `c${index}`);

/** A Parquet file with its columns named by their places. */
export const byPlace = (path: string, count: number): string =>
  `(SELECT * FROM ${readParquet([path])} AS file(${columnNames(count).join(", ")}))`;

/** Keeps the order of the rows, so that a row's place in the staged file is its position in the delivery. */
export async function stage(connection: DuckDBConnection, query: string, folder: string): Promise<Staged> {
  const path = join(folder, `staged-${randomUUID()}.parquet`);
  await connection.run("SET preserve_insertion_order = true");
  try {
    const result = await connection.run(`COPY (${query}) TO ${quoteText(path)} (FORMAT parquet, COMPRESSION snappy)`);
    return { path, rows: result.rowsChanged };
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  } finally {
    await connection.run("SET preserve_insertion_order = false");
  }
}

/** Stages rows of text. `width` is asked after the last of them, and shorter rows are filled with NULL. */
export async function stageRows(
  connection: DuckDBConnection,
  rows: Iterable<(string | null)[]>,
  width: () => number,
  folder: string,
): Promise<Staged> {
  const path = join(folder, "rows.jsonl");
  const file = await open(path, "w");
  try {
    let [pending, longest] = ["", FLUSH_AT];
    for (const row of rows) {
      pending += `${JSON.stringify(row)}\n`;
      if (pending.length < FLUSH_AT) continue;
      const bytes = Buffer.from(pending);
      longest = Math.max(longest, bytes.length);
      await file.appendFile(bytes);
      pending = "";
    }
    await file.appendFile(pending);
    const values = columnNames(width()).map((name, index) => `cells[${index + 1}] AS ${name}`);
    const options = `format = 'newline_delimited', records = false, columns = {cells: 'VARCHAR[]'}, hive_partitioning = false`;
    const lines = `read_json(${literalPath(path)}, ${options}, maximum_object_size = ${longest + 3 * FLUSH_AT})`;
    return await stage(connection, `SELECT ${values.join(", ")} FROM ${lines}`, folder);
  } finally {
    await file.close();
    await rm(path);
  }
}
