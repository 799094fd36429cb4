import { tmpdir } from "node:os";
import { readParquet, withDuckDB } from "../lake/duckdb";
import { parquetFiles } from "../lake/tasks";
import { keys, type Lake } from "../lake/zones";

export interface Reject {
  /** Among the file's rows, from 1. */
  position: number;
  rules: string[];
  /** By the file's own column names. */
  original: Record<string, string | null>;
}

/** Gives a run's rejects to `use` a page at a time, in the order of the file. */
export async function readRejects(
  lake: Lake,
  runId: string,
  limit: number | undefined,
  use: (page: Reject[]) => Promise<unknown> | undefined,
): Promise<void> {
  const files = parquetFiles(await lake.results.list(keys.results.rejects(runId)));
  if (files.length === 0) return;
  await withDuckDB(tmpdir(), async (connection, folder) => {
    const paths = await Promise.all(files.map(({ key }) => lake.results.fetch(key, folder)));
    const sql = `SELECT position, rules, original FROM ${readParquet(paths)} ORDER BY position`;
    const result = await connection.run(limit === undefined ? sql : `${sql} LIMIT ${limit}`);
    for await (const page of result.yieldRowsJs()) {
      await use(
        (page as [bigint, string[], string][]).map(([position, rules, original]) => ({
          position: Number(position),
          rules,
          original: JSON.parse(original) as Reject["original"],
        })),
      );
    }
  });
}
