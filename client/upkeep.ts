import { hasDeliveries } from "@lakegate/functions/upkeep/steps";
import { extractedTables } from "@lakegate/lake/extractions";
import { newRunId } from "@lakegate/lake/run-record";
import { findOutcome, type Results } from "@lakegate/lake/tasks";
import { UsageError } from "@lakegate/lake/usage-error";
import { loadPlan, loadPlans } from "./project/project";
import { type Session, stepsTo, type Watcher } from "./session";

export async function upkeep(
  session: Session,
  dataset: string | undefined,
  watcher: Watcher = {},
): Promise<Results["upkeep"]["tables"]> {
  const { project } = session;
  // Only an extracted table has a dot in its name.
  const isTable = dataset?.includes(".");
  const plans = dataset === undefined ? await loadPlans(project) : isTable ? [] : [await loadPlan(project, dataset)];
  const lakehouses = plans.filter((plan) => plan.lakehouse);
  if (dataset !== undefined && !isTable && lakehouses.length === 0)
    throw new UsageError(`${dataset} has no lakehouse, and only Iceberg tables need upkeep.`);
  const target = await session.target();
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
  const fault = await target.upkeep(
    { runId, datasets, tables: extracted, keepSnapshotsDays },
    stepsTo(watcher, target),
  );
  const outcome = await findOutcome(target.lake, "upkeep", runId);
  if (outcome?.verdict || fault !== undefined) throw new Error(`Upkeep failed: ${outcome?.verdict?.message ?? fault}`);
  return outcome?.result.tables ?? [];
}
