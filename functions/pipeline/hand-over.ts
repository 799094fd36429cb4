// Writes the task of the job that takes a run's rows to its table.
import type { Plan } from "@lakegate/contracts/plan";
import { heldColumns } from "@lakegate/contracts/table-fit";
import { passedRows, runOrder, type RunRecord } from "@lakegate/lake/ledger/run-record";
import { firstRunOf } from "@lakegate/lake/ledger/runs";
import { tablePlans, type TableState } from "@lakegate/lake/ledger/tables";
import { type BronzeDelivery, parquetFiles, writeTask } from "@lakegate/lake/ledger/tasks";
import { keys, type Lake } from "@lakegate/lake/stores/zones";
import { loadTask } from "../load/batch";
import { copyManifest, type Load } from "../load/warehouse-sql";
import type { Platform } from "../platform";
import type { StepResult } from "../step";

export async function curatedFiles({ curated }: Lake, dataset: string, runId: string): Promise<Load["files"]> {
  const stored = parquetFiles(await curated.list(keys.curated.run(dataset, runId)));
  return stored.map(({ key, bytes }) => ({ uri: curated.uri(key), bytes }));
}

/** What a load of these files needs, on either warehouse. */
export async function loadOf(run: RunRecord, rows: number, files: Load["files"], platform: Platform): Promise<Load> {
  const { lake } = platform;
  const { runId, dataset } = run;
  const key = keys.results.manifest(runId);
  if (platform.warehouse.kind === "redshift") await lake.results.write(key, copyManifest(files));
  const exported = { folder: lake.curated.uri(keys.curated.table(dataset, runId)), sequence: platform.now().getTime() };
  return { runId, order: runOrder(run), rows, files, manifest: lake.results.uri(key), exported };
}

export async function bronzeDelivery(run: RunRecord, order: string, lake: Lake): Promise<BronzeDelivery> {
  const { batchId, deliveryOrder, file, rows } = run;
  const { deliveredAt } = (await firstRunOf(lake, run)).request;
  const files = (await curatedFiles(lake, run.dataset, run.runId)).map(({ uri }) => uri);
  return {
    batchId,
    deliveryOrder,
    order,
    deliveredAt,
    source: file?.key ?? "",
    files,
    rows: passedRows(rows),
  };
}

export async function handOver(run: RunRecord, plan: Plan, table: TableState, platform: Platform): Promise<StepResult> {
  const { lake } = platform;
  const { runId, dataset, batchId, rows } = run;
  if (!plan.lakehouse && !plan.publish.includes("curated")) return { next: "publish" };
  const plans = await tablePlans(lake, dataset, table);
  if (plan.lakehouse) {
    // A rollback's rows may be those of an earlier contract. The layers keep to the latest.
    const layers = (run.takesBack && plans.at(-1)?.lakehouse) ?? plan.lakehouse;
    const delivery = { ...(await bronzeDelivery(run, runOrder(run), lake)), columns: plan.lakehouse.bronze.columns };
    return {
      next: "lakehouse",
      task: await writeTask(lake, "lakehouse", runId, { catalog: platform.iceberg, layers, delivery }),
    };
  }
  const load = {
    ...(await loadOf(run, passedRows(rows), await curatedFiles(lake, dataset, runId), platform)),
    batchId,
    columns: plan.upsert && heldColumns(plans, plan),
    swappedBy: table.swapped?.runId,
  };
  return { next: "load", task: await writeTask(lake, "load", runId, loadTask(plan, load, platform.warehouse)) };
}
