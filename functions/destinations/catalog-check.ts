// Holds the files that the catalog's readers see against the ledger.
import { randomUUID } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { type Database, literalPath, rows } from "@lakegate/lake/duckdb";
import type { ObjectStore, StoredObject } from "@lakegate/lake/stores/object-store";
import { parquetFiles } from "@lakegate/lake/ledger/tasks";
import { plural } from "@lakegate/lake/wording";
import type { Lake } from "@lakegate/lake/stores/zones";

type Scratch = Pick<Database, "connection" | "folder">;

/** By its footer alone, so that no table has to be downloaded. Undefined if the file is cut off or damaged. */
async function rowCount(
  store: ObjectStore,
  { key, bytes }: StoredObject,
  { connection, folder }: Scratch,
): Promise<number | undefined> {
  if (bytes < 12) return undefined;
  const end = await store.readEnd(key, 8);
  if (end.toString("latin1", 4) !== "PAR1" || end.readUInt32LE() + 12 > bytes) return undefined;
  const path = join(folder, randomUUID());
  await writeFile(path, ["PAR1", await store.readEnd(key, end.readUInt32LE() + 8)]);
  return rows<{ num_rows: bigint }>(
    connection,
    `SELECT num_rows FROM parquet_file_metadata(${literalPath(path)})`,
  ).then(
    ([file]) => Number(file?.num_rows),
    () => undefined,
  );
}

/** What is wrong with a batch in the catalog, if anything is. `pointer` is where the catalog says that it is. */
export async function catalogProblem(
  { curated }: Lake,
  { prefix, rows: expected, pointer }: { prefix: string; rows: number; pointer: string | undefined },
  scratch: Scratch,
): Promise<string | undefined> {
  const files = parquetFiles(await curated.list(prefix));
  if (files.length === 0 && expected > 0) return `the catalog's files are missing: ${curated.uri(prefix)}*.parquet`;
  let held = 0;
  for (const file of files) {
    const count = await rowCount(curated, file, scratch);
    if (count === undefined) return `the catalog's file is damaged: ${curated.uri(file.key)}`;
    held += count;
  }
  if (held !== expected) return `the catalog's files hold ${plural(held, "row")}: ${curated.uri(prefix)}*.parquet`;
  const bare = (uri: string | undefined): string | undefined => uri?.replace(/\/$/, "");
  return bare(pointer) === bare(curated.uri(prefix))
    ? undefined
    : `the catalog does not point at ${curated.uri(prefix)}`;
}
