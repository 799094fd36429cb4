// Lets a query name the tables that only the catalog has.
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { quoteName } from "@lakegate/contracts/sql/dialect";
import { literalPath } from "@lakegate/lake/duckdb";

const entries = (folder: string): string[] =>
  existsSync(folder) ? readdirSync(folder).filter((name) => !/^[._]/.test(name)) : [];

export const catalogNames = (home: string): string[] => entries(join(home, "catalog"));

/** Each batch's link is followed now, so that a query sees one version of it however long it runs. */
export async function createCatalogView(connection: DuckDBConnection, home: string, table: string): Promise<void> {
  const folder = join(home, "catalog", table);
  const files = readdirSync(folder)
    .map((batch) => join(folder, batch))
    .filter(existsSync)
    .map((link) => realpathSync(link))
    .flatMap((run) => entries(run).map((name) => literalPath(join(run, name))));
  if (files.length === 0) return;
  await connection.run(
    `CREATE TEMP VIEW ${quoteName(table)} AS FROM read_parquet([${files.join(", ")}], hive_partitioning = false, union_by_name = true)`,
  );
}
