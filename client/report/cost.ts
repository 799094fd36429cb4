// What a run would cost on AWS: its steps' times at us-east-1 list prices, with each service's minimum.
import type { RunRecord } from "@lakegate/lake/ledger/run-record";

const LAMBDA_GB_SECOND = 0.0000167;
const DPU_SECOND = 0.44 / 3600;
const RPU_SECOND = 0.375 / 3600;
/** A driver and one executor, of 4 vCPUs and 16 GB each. */
const EMR_SECOND = (8 * 0.052624 + 32 * 0.0057785) / 3600;
/** A task and the choice after it. */
const TRANSITIONS = 2 * 0.000025;

export const secondsOf = ({ startedAt, endedAt }: { startedAt: string; endedAt: string }): number =>
  (Date.parse(endedAt) - Date.parse(startedAt)) / 1000;

function stepCost(name: string, seconds: number, { engine }: RunRecord): number {
  const billed = Math.max(seconds, 60);
  if (name === "IngestRaw") return billed * 0.0625 * DPU_SECOND;
  if (name === "LoadRedshift") return billed * (0.0625 * DPU_SECOND + 4 * RPU_SECOND);
  if (name === "Transform" && engine === "spark") return billed * 4 * DPU_SECOND;
  if (["Lakehouse", "Extract", "Stream"].includes(name)) return billed * EMR_SECOND;
  return seconds * (name === "Validate" || name === "Transform" ? 3 : 0.5) * LAMBDA_GB_SECOND;
}

/** In dollars. */
export function estimatedCost(run: RunRecord): number {
  return run.steps.reduce((sum, step) => sum + stepCost(step.name, secondsOf(step), run) + TRANSITIONS, 0);
}
