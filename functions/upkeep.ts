import type { Layers } from "../contracts/lakehouse";
import { type Plan, PLAN_FORMAT } from "../contracts/plan";
import { requireDocument } from "../lake/documents";
import { listExtractions } from "../lake/extractions";
import { newRunId, type Verdict } from "../lake/run-record";
import { findOutcome, writeTask } from "../lake/tasks";
import type { UpkeepHandlerName, UpkeepRequest } from "../lake/upkeep";
import { keys, type Lake } from "../lake/zones";
import type { Platform } from "./platform";

interface UpkeepState {
  runId: string;
  next: "upkeep" | "done" | "failed";
  task?: string;
  verdict?: Verdict;
}

/** Gate notes a batch before any table is written, so a dataset with none has no tables. */
export async function hasDeliveries(lake: Lake, dataset: string): Promise<boolean> {
  return (await lake.results.list(keys.results.batches(dataset))).length > 0;
}

/** Read from the deployed plans, so that a new lakehouse changes neither the schedule nor the workflow. */
async function lakehousesOf(lake: Lake, datasets: string[] | undefined): Promise<Layers[]> {
  const stored = await lake.artifacts.list(keys.artifacts.plans);
  const wanted = datasets ?? stored.flatMap(({ key }) => /\/(\w+)\.json$/.exec(key)?.[1] ?? []);
  const lakehouses: Layers[] = [];
  for (const dataset of wanted) {
    const { lakehouse } = await requireDocument<Plan>(lake.artifacts, keys.artifacts.plan(dataset), PLAN_FORMAT);
    if (lakehouse && (await hasDeliveries(lake, dataset))) lakehouses.push(lakehouse);
  }
  return lakehouses;
}

export async function extractedTables(lake: Lake): Promise<string[]> {
  return [...new Set((await listExtractions(lake)).map(({ name }) => name))];
}

async function upkeepOpen(request: UpkeepRequest, platform: Platform): Promise<UpkeepState> {
  const { lake, iceberg: catalog } = platform;
  const { runId = newRunId(platform.now()), keepSnapshotsDays } = request;
  // An execution can be started by hand, and a guess here could expire snapshots that are wanted.
  if (typeof keepSnapshotsDays !== "number" || keepSnapshotsDays < 0)
    throw new Error('Upkeep needs the days of snapshots to keep, such as {"keepSnapshotsDays": 7}.');
  const lakehouses = await lakehousesOf(lake, request.datasets);
  const tables = request.tables ?? (await extractedTables(lake));
  if (lakehouses.length + tables.length === 0) return { runId, next: "done" };
  const task = await writeTask(lake, "upkeep", runId, { catalog, lakehouses, tables, keepSnapshotsDays });
  return { runId, next: "upkeep", task };
}

async function upkeepClose({ runId }: UpkeepState, platform: Platform): Promise<UpkeepState> {
  const outcome = await findOutcome(platform.lake, "upkeep", runId);
  if (!outcome) throw new Error("Upkeep ended without writing its outcome.");
  return outcome.verdict ? { runId, next: "failed", verdict: outcome.verdict } : { runId, next: "done" };
}

export const upkeepHandlers: Record<UpkeepHandlerName, (state: never, platform: Platform) => Promise<unknown>> = {
  upkeepOpen,
  upkeepClose,
};
