// The plans that new runs use.
import { type Plan, PLAN_FORMAT } from "@lakegate/contracts/plan";
import { readDocument } from "../stores/documents";
import { keys, type Lake } from "../stores/zones";

export function findPlan(lake: Lake, dataset: string): Promise<Plan | undefined> {
  return readDocument<Plan>(lake.artifacts, keys.artifacts.plan(dataset), PLAN_FORMAT);
}

export async function deployedPlans(lake: Lake): Promise<Plan[]> {
  // Each has its drift policy beside it, as `<dataset>.drift.json`.
  const datasets = (await lake.artifacts.list(keys.artifacts.plans)).flatMap(
    ({ key }) => /\/(\w+)\.json$/.exec(key)?.[1] ?? [],
  );
  return (await Promise.all(datasets.map((dataset) => findPlan(lake, dataset)))).filter((plan) => plan !== undefined);
}
