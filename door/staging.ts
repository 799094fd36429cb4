import { randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { readParquet } from "@lakegate/lake/duckdb";
import { RowFile, rowsQuery, type WrittenRows } from "./row-file";

/** Up to this much text, the time to compress it is worth more than the room. */
const SMALL_BYTES = 200 * 2 ** 20;

/** The file is read once and whole. Small row groups are quicker to write in order. */
const QUICKLY = "WRITE_BLOOM_FILTER false, DICTIONARY_SIZE_LIMIT 1024, ROW_GROUP_SIZE 30720";

export interface Staged {
  path: string;
  rows: number;
}

export const columnNames = (count: number): string[] => Array.from({ length: count }, (_, index) => `c${index}`);

/** A Parquet file with its columns named by their places. */
export const byPlace = (path: string, count: number): string =>
  `(SELECT * FROM ${readParquet([path])} AS file(${columnNames(count).join(", ")}))`;

/**
 * Keeps the order of the rows, so that a row's place in the staged file is its position in the delivery. `from` has the
 * files that the query reads, if they are not compressed.
 */
export async function stage(
  connection: DuckDBConnection,
  query: string,
  folder: string,
  ...from: string[]
): Promise<Staged> {
  const isSmall = from.length > 0 && from.reduce((bytes, file) => bytes + statSync(file).size, 0) < SMALL_BYTES;
  const path = join(folder, `staged-${randomUUID()}.parquet`);
  await connection.run("SET preserve_insertion_order = true");
  try {
    const result = await connection.run(
      `COPY (${query}) TO ${quoteText(path)} (FORMAT parquet, COMPRESSION ${isSmall ? "uncompressed" : "snappy"}, ${QUICKLY})`,
    );
    return { path, rows: result.rowsChanged };
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  } finally {
    await connection.run("SET preserve_insertion_order = false");
  }
}

/** Rows that were written apart, and come after the others. `places` has the place of each of their columns. */
export interface Following extends WrittenRows {
  places: number[];
}

function followingQuery(following: Following, width: number): string {
  const own = columnNames(following.places.length);
  const cells = columnNames(width).map((_, place) => own[following.places.indexOf(place)] ?? "NULL");
  return `SELECT ${cells.join(", ")} FROM (${rowsQuery(following, own)})`;
}

/** Stages the rows of text that `fill` writes. `width` is asked after the last of them. */
export async function stageRows(
  connection: DuckDBConnection,
  fill: (file: RowFile) => void | Promise<Following | void>,
  width: () => number,
  folder: string,
): Promise<Staged> {
  const path = join(folder, `rows-${randomUUID()}`);
  const [file, paths] = [new RowFile(path), [path]];
  try {
    const following = await fill(file);
    if (following) paths.push(following.path);
    const query = rowsQuery(file.written(), columnNames(width()));
    const whole = following ? `${query} UNION ALL ${followingQuery(following, width())}` : query;
    const staged = await stage(connection, whole, folder, ...paths);
    const rows = file.rows + (following?.rows ?? 0);
    if (staged.rows !== rows) throw new Error(`${rows} rows were read, and ${staged.rows} staged.`);
    return staged;
  } finally {
    file.close();
    for (const written of paths) await rm(written);
  }
}
