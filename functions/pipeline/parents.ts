// The values that a contract's references are held against: those that the catalog's readers see of each parent.
import { join } from "node:path";
import type { Plan } from "@lakegate/contracts/plan";
import { referencesOf } from "@lakegate/contracts/references";
import { quoteName, quoteText } from "@lakegate/contracts/sql/dialect";
import { listBatches } from "@lakegate/lake/ledger/batches";
import { readEach } from "@lakegate/lake/stores/documents";
import { type Database, literalPath } from "@lakegate/lake/duckdb";
import { digest } from "@lakegate/lake/ledger/replays";
import type { ParentVersion, RunRecord } from "@lakegate/lake/ledger/run-record";
import { quarantine } from "@lakegate/lake/stop";
import { readTable } from "@lakegate/lake/ledger/tables";
import { parquetFiles } from "@lakegate/lake/ledger/tasks";
import { keys, type Lake } from "@lakegate/lake/stores/zones";

export interface Parent extends ParentVersion {
  prefixes: string[];
}

async function readParent(lake: Lake, dataset: string): Promise<Parent> {
  const [batches, { exported }] = await Promise.all([listBatches(lake, dataset), readTable(lake, dataset)]);
  const published = batches
    .flatMap((batch) => batch.published ?? [])
    .sort((a, b) => a.publishedAt.localeCompare(b.publishedAt));
  return {
    dataset,
    version: digest([published.map(({ runId, rows }) => [runId, rows]), exported?.runId]).slice(0, 16),
    runId: exported?.runId ?? published.at(-1)?.runId ?? null,
    rows: published.reduce((sum, { rows }) => sum + rows, 0),
    prefixes: exported
      ? [keys.curated.table(dataset, exported.runId)]
      : published.filter(({ rows }) => rows > 0).map(({ runId }) => keys.curated.run(dataset, runId)),
  };
}

export function readParents(lake: Lake, { columns }: Plan): Promise<Parent[]> {
  return readEach([...new Set(referencesOf(columns).map(({ dataset }) => dataset))], (dataset) =>
    readParent(lake, dataset),
  );
}

export const versionsOf = (parents: ParentVersion[] = []): string => parents.map(({ version }) => version).join();

export const missesParents = ({ parents = [], rejectsByRule }: RunRecord): boolean =>
  rejectsByRule.some(({ rule }) => parents.some(({ dataset }) => rule.includes(` is in ${dataset}.`)));

async function filesOf({ curated }: Lake, { dataset, prefixes }: Parent, folder: string): Promise<string[]> {
  const lists = await readEach(prefixes, async (prefix) => parquetFiles(await curated.list(prefix)));
  // Two loads of the parent since the ledger was read. The step is tried again.
  if (lists.some((files) => files.length === 0))
    throw new Error(`Files of ${dataset} are missing. See \`lakegate verify ${dataset}\`.`);
  return readEach(lists.flat(), ({ key }) => curated.fetch(key, folder));
}

/** Writes the values for each reference, and gives the files by the names of their views. */
export async function parentValues(
  lake: Lake,
  plan: Plan,
  parents: Parent[],
  { connection, folder }: Omit<Database, "instance">,
): Promise<Map<string, string>> {
  const views = new Map<string, string>();
  for (const parent of parents) {
    const files = await filesOf(lake, parent, folder);
    const rows = `read_parquet([${files.map(literalPath).join(", ")}], hive_partitioning = false, union_by_name = true)`;
    const names = files.length > 0 ? (await connection.run(`FROM ${rows} LIMIT 0`)).columnNames() : [];
    for (const { view, parentColumn, column } of referencesOf(plan.columns).filter(
      ({ dataset }) => dataset === parent.dataset,
    )) {
      const [path, value] = [join(folder, `${view}.parquet`), quoteName(parentColumn)];
      const sql = `COPY (SELECT DISTINCT ${value} AS _value FROM ${rows} WHERE ${value} IS NOT NULL) TO ${quoteText(path)}`;
      if (!names.includes(parentColumn) || (await connection.run(sql)).rowsChanged === 0)
        throw quarantine(
          "PARENT_EMPTY",
          `${column.name} references ${column.references}, which has no rows yet. Load ${parent.dataset}, and then run \`lakegate replay --quarantined ${plan.dataset}\`, or this rollback or rebuild again.`,
        );
      views.set(view, path);
    }
  }
  return views;
}
