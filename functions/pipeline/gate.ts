import { planOf } from "@lakegate/lake/ledger/runs";
import { start } from "../jobs";
import { operationOf } from "../operations/list";
import { step } from "../step";

/** Nothing reaches a table except through here. */
export const gate = step("Gate", async (run, platform) => {
  const { lake } = platform;
  run.jobs = (await operationOf(run).gate?.(run, await planOf(lake, run), platform)) ?? [];
  return start(run.jobs[0], run, lake);
});
