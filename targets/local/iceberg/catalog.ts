import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ICEBERG_PREFIX, type IcebergAddress, LOCAL_NAMESPACE } from "@lakegate/lake/stores/iceberg";

export interface IcebergTable {
  namespace: string;
  name: string;
  /** The address of its current metadata file. */
  metadata: string;
}

export function localIceberg(home: string): IcebergAddress & { kind: "sqlite" } {
  return {
    kind: "sqlite",
    path: join(home, "iceberg.sqlite"),
    warehouse: join(home, "curated", ICEBERG_PREFIX),
    namespace: LOCAL_NAMESPACE,
  };
}

/** The file is read without SQLite's locks, so a copy counts only if no commit was under way as it was taken. */
async function stableCopy(path: string): Promise<Buffer> {
  for (let attempt = 0; ; attempt++) {
    const copy = readFileSync(path);
    // A journal that stays is a killed writer's. Iceberg's commits change one row, so the file is whole either way.
    if ((attempt > 20 || !existsSync(`${path}-journal`)) && copy.equals(readFileSync(path))) return copy;
    await sleep(25);
  }
}

/** The tables of the SQLite catalog, as they are at one moment. */
export async function icebergTables(home: string): Promise<IcebergTable[]> {
  const { path } = localIceberg(home);
  if (!existsSync(path)) return [];
  const { Database } = await (await import("sql.js")).default();
  const database = new Database(await stableCopy(path));
  try {
    if (database.exec("SELECT 1 FROM sqlite_master WHERE name = 'iceberg_tables'").length === 0) return [];
    const [found] = database.exec("SELECT table_namespace, table_name, metadata_location FROM iceberg_tables");
    return ((found?.values ?? []) as string[][]).map(([namespace = "", name = "", metadata = ""]) => ({
      namespace,
      name,
      metadata,
    }));
  } finally {
    database.close();
  }
}
