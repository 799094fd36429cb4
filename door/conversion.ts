import { randomUUID } from "node:crypto";
import { rm, stat } from "node:fs/promises";
import { join } from "node:path";
import type { DuckDBConnection, DuckDBResult } from "@duckdb/node-api";
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { frugally, readParquet } from "@lakegate/lake/duckdb";
import { RowFile } from "./row-file";

/** Up to this much text, the time to compress it is worth more than the room. */
const SMALL_BYTES = 200 * 2 ** 20;

/** Nothing looks a value up in the file, and small row groups are quicker to write in order. */
const QUICKLY = "WRITE_BLOOM_FILTER false, DICTIONARY_SIZE_LIMIT 1024, ROW_GROUP_SIZE 30720";

export interface Converted {
  path: string;
  rows: number;
}

export const columnNames = (count: number): string[] => Array.from({ length: count }, (_, index) => `c${index}`);

/** A Parquet file with its columns named by their places. */
export const byPlace = (path: string, count: number): string =>
  `(SELECT * FROM ${readParquet([path])} AS file(${columnNames(count).join(", ")}))`;

/**
 * Keeps the order of the rows, so that a row's place in the converted file is its position in the delivery. `from` is the
 * file that the query reads. The size of one that is `packed` says too little to leave the converted file uncompressed.
 */
export async function convert(
  connection: DuckDBConnection,
  query: string,
  folder: string,
  from?: string,
  { packed = false } = {},
): Promise<Converted> {
  const isLarge = from !== undefined && (await stat(from)).size >= SMALL_BYTES;
  const isSmall = from !== undefined && !isLarge && !packed;
  const path = join(folder, `converted-${randomUUID()}.parquet`);
  await connection.run("SET preserve_insertion_order = true");
  try {
    const options = `FORMAT parquet, COMPRESSION ${isSmall ? "uncompressed" : "snappy"}, ${QUICKLY}`;
    const write = (): Promise<DuckDBResult> => connection.run(`COPY (${query}) TO ${quoteText(path)} (${options})`);
    // Rows that are ready wait in memory for those before them.
    const result = await (isLarge ? frugally(connection, write) : write());
    return { path, rows: result.rowsChanged };
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  } finally {
    await connection.run("SET preserve_insertion_order = false");
  }
}

/** Writes the rows of text that `fill` gives. `width` is asked after the last of them. */
export async function convertRows(
  connection: DuckDBConnection,
  fill: (file: RowFile) => void | Promise<void>,
  width: () => number,
  folder: string,
): Promise<Converted> {
  const path = join(folder, `rows-${randomUUID()}.parquet`);
  const file = RowFile.create(path);
  try {
    await fill(file);
    file.finish(columnNames(width()));
  } finally {
    file.close();
  }
  if ((await stat(path)).size < SMALL_BYTES) return { path, rows: file.rows };
  const converted = await convert(connection, `FROM ${readParquet([path])}`, folder, path).finally(() => rm(path));
  if (converted.rows !== file.rows) throw new Error(`${file.rows} rows were read, and ${converted.rows} converted.`);
  return converted;
}
