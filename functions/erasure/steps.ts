// An erasure's own steps. The files come first, and then the tables, through the job that writes them.
import { deliveredName } from "@lakegate/contracts/catalog-tables";
import { erasedInEngine, type Erasures } from "@lakegate/contracts/erasures";
import type { Plan } from "@lakegate/contracts/plan";
import { isStream } from "@lakegate/contracts/stream";
import { heldColumns } from "@lakegate/contracts/table-fit";
import { changeBatch, listBatches } from "@lakegate/lake/ledger/batches";
import { readDocument, readEach, serialise } from "@lakegate/lake/stores/documents";
import { withDuckDB } from "@lakegate/lake/duckdb";
import { type RawDeletions, readErasures } from "@lakegate/lake/ledger/erasures";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { planOf, removeCurated } from "@lakegate/lake/ledger/runs";
import { findSwap, type Swap, SWAP_FORMAT, tablePlans } from "@lakegate/lake/ledger/tables";
import { type Results, type RowsByRun, writeTask } from "@lakegate/lake/ledger/tasks";
import { keys, type Lake } from "@lakegate/lake/stores/zones";
import { erasureTask } from "../load/erasure";
import { showKeyed } from "../pipeline/catalog-pointer";
import { loadOf } from "../pipeline/hand-over";
import type { Platform } from "../platform";
import { resultOf, step, type StepResult } from "../step";
import { askRemoval } from "../stream/removal";
import { sweepRejects, sweepTables } from "./files";
import { recordRowsLeft } from "./list";

async function deleteRawFiles({ runId }: RunRecord, lake: Lake): Promise<void> {
  const doomed = await readDocument<RawDeletions>(lake.results, keys.results.doomed(runId), 1);
  await readEach(doomed?.files ?? [], ({ zone, key, versionId }) => lake[zone].removeVersion(key, versionId));
}

async function requireErasures({ dataset }: RunRecord, lake: Lake): Promise<Erasures> {
  const erasures = await readErasures(lake, dataset);
  if (!erasures) throw new Error(`The ledger lists no erased value of ${dataset}.`);
  return erasures;
}

export const erase = step("Erase", async (run, platform) => {
  const { lake } = platform;
  const { dataset, runId } = run;
  const [plan, plans, erasures] = [
    await planOf(lake, run),
    await tablePlans(lake, dataset),
    await requireErasures(run, lake),
  ];
  const states = await listBatches(lake, dataset);
  // What a rebuild has ready would no longer have the rows that were counted.
  await readEach(states, async ({ batchId, staged }) => {
    if (!staged) return;
    await changeBatch(lake, { dataset, batchId }, () => ({ staged: undefined }));
    await removeCurated(lake, dataset, staged.runId);
  });
  const swept = await withDuckDB(platform.scratch, async (connection, folder) => {
    const sweep = { connection, folder, lake, plans: [plan, ...plans], erasures, rewrite: true };
    await sweepRejects(sweep, dataset);
    return sweepTables(sweep, [`${dataset}/`, `${deliveredName(dataset)}/`]);
  });
  await deleteRawFiles(run, lake);

  const batches = states.flatMap(({ batchId, published: held }) =>
    held ? [{ batchId, held, staged: undefined }] : [],
  );
  const left = batches.map(({ held }): RowsByRun[number] => {
    const own = swept.filter(({ key }) => key.startsWith(keys.curated.run(deliveredName(dataset), held.runId)));
    return [held.runId, own.reduce((sum, { rows }) => sum + rows, 0)];
  });
  const swap: Swap = { formatVersion: SWAP_FORMAT, batches, left };
  await lake.results.write(keys.results.swap(runId), serialise(swap));
  if (!isStream(plan) || plans.length === 0) return { next: "gate" };
  return askRemoval(run, plan, platform, erasedInEngine(erasures, everyColumn(plans), "spark"));
});

const everyColumn = (plans: Plan[]): string[] => [
  ...new Set(plans.flatMap(({ columns }) => columns.map(({ name }) => name))),
];

export async function gateErasure(run: RunRecord, plan: Plan, platform: Platform): Promise<StepResult> {
  const { lake } = platform;
  const [plans, erasures] = [await tablePlans(lake, run.dataset), await requireErasures(run, lake)];
  if (plans.length > 0 && plan.lakehouse) {
    const task = {
      catalog: platform.iceberg,
      layers: plan.lakehouse,
      erase: erasedInEngine(erasures, everyColumn(plans), "spark"),
    };
    return { next: "lakehouse", task: await writeTask(lake, "lakehouse", run.runId, task) };
  }
  // A table that was dropped has left its bytes in the warehouse.
  if (!plan.publish.includes("curated")) return { next: "publish" };
  const load = {
    ...(await loadOf(run, 0, [], platform)),
    erasures,
    columns: plans.length > 0 ? heldColumns(plans, plan) : undefined,
  };
  return { next: "load", task: await writeTask(lake, "load", run.runId, erasureTask(plan, load, platform.warehouse)) };
}

export async function publishErasure(run: RunRecord, plan: Plan, platform: Platform): Promise<void> {
  const { lake } = platform;
  const { batches = [], left = [] } = (await findSwap(lake, run.runId)) ?? {};
  const job = plan.publish.includes("curated")
    ? "load"
    : plan.lakehouse && (await tablePlans(lake, run.dataset)).length > 0
      ? "lakehouse"
      : undefined;
  const result: Results["load"] | undefined = job && (await resultOf(job, run, platform));
  if (result?.keyed) await showKeyed(run, result.keyed, platform);
  await recordRowsLeft(
    run,
    batches.map(({ batchId, held }) => ({ batchId, published: held })),
    result?.left ?? left,
    lake,
  );
}
