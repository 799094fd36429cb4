import type { DuckDBConnection } from "@duckdb/node-api";
import { readParquet } from "../duckdb";
import type { Reject } from "./run-record";

/** The rejects in an engine's files, a page at a time, in the order of the delivery. */
export async function* rejectPages(
  connection: DuckDBConnection,
  paths: string[],
  limit?: number,
): AsyncIterable<Reject[]> {
  if (paths.length === 0) return;
  const sql = `SELECT position, rules, original FROM ${readParquet(paths)} ORDER BY position`;
  const result = await connection.run(limit === undefined ? sql : `${sql} LIMIT ${limit}`);
  for await (const page of result.yieldRowsJs()) {
    yield (page as [bigint, string[], string][]).map(([position, rules, original]) => ({
      position: Number(position),
      rules,
      original: JSON.parse(original) as Reject["original"],
    }));
  }
}
