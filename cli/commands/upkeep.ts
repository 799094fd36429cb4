import { extractedTables, hasDeliveries } from "../../functions/upkeep/steps";
import { newRunId } from "../../lake/run-record";
import { findOutcome } from "../../lake/tasks";
import { EXIT, UsageError } from "../errors";
import { startProgress } from "../output/progress";
import { table } from "../output/table";
import { note, print } from "../output/terminal";
import { loadPlan, loadPlans, loadProject } from "../../client/project";
import { type GlobalOptions, openTarget } from "../../client/session";

export async function upkeep(dataset: string | undefined, options: GlobalOptions): Promise<number> {
  const project = await loadProject();
  // Only an extracted table has a dot in its name.
  const isTable = dataset?.includes(".");
  const plans = dataset === undefined ? await loadPlans(project) : isTable ? [] : [await loadPlan(project, dataset)];
  const lakehouses = plans.filter((plan) => plan.lakehouse);
  if (dataset !== undefined && !isTable && lakehouses.length === 0)
    throw new UsageError(`${dataset} has no lakehouse, and only Iceberg tables need upkeep.`);
  const target = await openTarget(project, options);
  const extracted = (await extractedTables(target.lake)).filter((name) => name === (dataset ?? name));
  if (isTable && extracted.length === 0) throw new UsageError(`No profile has been extracted to ${dataset}.`);
  const datasets: string[] = [];
  for (const plan of lakehouses) {
    if (!(await hasDeliveries(target.lake, plan.dataset))) continue;
    await target.prepare(plan, "auto");
    datasets.push(plan.dataset);
  }

  const runId = newRunId(new Date());
  const { keepSnapshotsDays } = project.settings;
  const progress = await startProgress();
  const fault = await target
    .upkeep({ runId, datasets, tables: extracted, keepSnapshotsDays }, progress.onStep)
    .finally(() => progress.stop());
  const outcome = await findOutcome(target.lake, "upkeep", runId);
  if (outcome?.verdict || fault !== undefined) throw new Error(`Upkeep failed: ${outcome?.verdict?.message ?? fault}`);

  const tables = outcome?.result.tables ?? [];
  if (tables.length === 0) note("There are no Iceberg tables yet.");
  else if (options.json) await print(tables.map((done) => JSON.stringify(done)));
  else {
    const rows = tables.map((done) => [done.table, done.compactedFiles, done.expiredSnapshots, done.removedOrphans]);
    await print(table(["Table", "Files compacted", "Snapshots expired", "Orphans removed"], rows));
  }
  return EXIT.ok;
}
