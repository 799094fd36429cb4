import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { withDuckDB } from "@lakegate/lake/duckdb";

export const ROOT = resolve(__dirname, "../..");
export const DATA = resolve(process.env.LAKEGATE_TEST_DATA ?? join(ROOT, "../shared/data"));

/** Other people's files are not part of the project, so their tests skip where they are absent. */
export function describeWithData(name: string, body: () => void): void {
  if (existsSync(DATA)) return describe(name, body);
  process.stderr.write(`Skipping "${name}": there are no real files in ${DATA}.\n`);
  describe.skip(name, body);
}

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new folder, removed when the test file ends. */
export function scratch(): string {
  folders.push(mkdtempSync(join(tmpdir(), "lakegate-test-")));
  return folders.at(-1)!;
}

/** Writes a query's rows, in order, as a Parquet file. */
export async function parquet(sql: string, name = "input.parquet", options = ""): Promise<string> {
  const path = join(scratch(), name);
  await withDuckDB(tmpdir(), (connection) =>
    connection.run(
      `SET preserve_insertion_order = true; COPY (${sql}) TO ${quoteText(path)} (FORMAT parquet${options})`,
    ),
  );
  return path;
}

/** Rows from DuckDB itself, to check files without the product's help. */
export function duck(sql: string): Promise<any[]> {
  return withDuckDB(tmpdir(), async (connection) => (await connection.runAndReadAll(sql)).getRowObjectsJson());
}
