// A warehouse table with one row for each key. The catalog shows it whole, as its latest load left it.
import { tmpdir } from "node:os";
import { allRowsTable } from "@lakegate/contracts/key";
import type { Plan } from "@lakegate/contracts/plan";
import { withDuckDB } from "@lakegate/lake/duckdb";
import { findRun, plansOf } from "@lakegate/lake/ledger/runs";
import { changeTable, readTable } from "@lakegate/lake/ledger/tables";
import type { KeyedLoad } from "@lakegate/lake/ledger/tasks";
import { batchSlug, keys } from "@lakegate/lake/stores/zones";
import { deliveryOrderSql, keyCheckSql } from "../load/keyed";
import { warehouseWriter } from "../load/writer";
import type { Platform } from "../platform";
import { catalogProblem } from "./catalog-check";
import { checkCounts, checkOrder } from "./checks";
import type { Destination, Finding, Reader, StandingBatch, Writing } from "./destination";
import { warehouse } from "./warehouse";

/** It is one partition, so that no reader meets a key twice. No batch has an empty name. */
const WHOLE_TABLE = "";

/** As `followLedger`, for the whole table. */
async function followTable(dataset: string, { lake, catalog }: Platform): Promise<void> {
  for (let pointed: string | null | undefined; ;) {
    const { runId = null } = (await readTable(lake, dataset)).exported ?? {};
    if (runId === pointed) return;
    if (runId === null) await catalog.unpoint(dataset, WHOLE_TABLE);
    else await catalog.point(dataset, WHOLE_TABLE, lake.curated.uri(keys.curated.table(dataset, runId)));
    pointed = runId;
  }
}

/** Gives the catalog's readers the latest load. They keep the one before. */
async function show({ run: { dataset, runId: own }, platform }: Writing, [runId, number]: KeyedLoad): Promise<void> {
  const { lake } = platform;
  const sequence = Number(number);
  const { before, after } = await changeTable(lake, dataset, ({ exported }) =>
    sequence > (exported?.sequence ?? 0) ? { exported: { runId, sequence, previous: exported?.runId } } : undefined,
  );
  await followTable(dataset, platform);
  for (const old of [before.exported?.previous, own]) {
    if (old !== undefined && old !== after.exported?.runId && old !== after.exported?.previous)
      await lake.curated.remove(keys.curated.table(dataset, old));
  }
}

async function tidy(dataset: string, platform: Platform): Promise<void> {
  const { lake } = platform;
  await followTable(dataset, platform);
  const stored = (await lake.curated.list(`${dataset}/`)).flatMap(
    ({ key }) => /\/table-([^/]+)\//.exec(key)?.[1] ?? [],
  );
  for (const runId of new Set(stored)) {
    const isUnderWay = (await findRun(lake, runId))?.status === "running";
    const { exported } = await readTable(lake, dataset);
    if (!isUnderWay && runId !== exported?.runId && runId !== exported?.previous)
      await lake.curated.remove(keys.curated.table(dataset, runId));
  }
}

/** Holds the table, in the warehouse and in the catalog, against what its batches' rows add up to. */
async function checkKeys(plan: Plan, batches: StandingBatch[], reader: Reader): Promise<Finding> {
  const { dataset } = plan;
  const columns = (await plansOf(reader.lake, dataset, batches)).flatMap(({ table }) =>
    table.columns.map(({ name }) => name),
  );
  const [counts = []] = await reader.rows(keyCheckSql(plan, columns, reader.warehouseKind));
  const [rows = 0, ledgerRows = 0, lacking = 0] = counts.map(Number);
  const { runId = null } = (await readTable(reader.lake, dataset)).exported ?? {};
  const pointer = (await reader.pointers(dataset)).get(batchSlug(WHOLE_TABLE));
  const place = { prefix: keys.curated.table(dataset, runId ?? ""), rows, pointer };
  const problem =
    rows === ledgerRows && lacking === 0
      ? await withDuckDB(tmpdir(), (connection, folder) => catalogProblem(reader.lake, place, { connection, folder }))
      : `its rows are not the latest of each key. \`lakegate rebuild ${dataset}\` mends that`;
  const ok = problem === undefined;
  return { dataset, table: dataset, batchId: "(keys)", rows, ledgerRows, runId, ok, problem: problem ?? null };
}

export const keyed: Destination = {
  name: "keyed",
  isOf: ({ publish, upsert }) => publish.includes("curated") && upsert !== undefined,
  tables: ({ dataset }) => [dataset],
  writer: warehouseWriter,
  hasKey: true,
  async reveal(writing, written) {
    for (const { keyed } of written) if (keyed) await show(writing, keyed);
  },
  tidy,
  async verify(plan, batches, reader) {
    const all = allRowsTable(plan.dataset);
    const counts = await checkCounts(plan, batches, reader, plan.dataset, all);
    if (!reader.tables.includes(plan.dataset)) return counts;
    return [
      ...(await checkOrder(counts, batches, reader, all, deliveryOrderSql(plan))),
      await checkKeys(plan, batches, reader),
    ];
  },
  resources: (plan) => warehouse.resources(plan),
};
