import type { RunRecord, TableJob } from "@lakegate/lake/ledger/run-record";
import { findOutcome } from "@lakegate/lake/ledger/tasks";
import type { Lake } from "@lakegate/lake/stores/zones";
import { nextJob, start } from "../jobs";
import { operationOf } from "../operations/list";
import { step } from "../step";

/** Of a run that an earlier release took through the gate. It had one job at most, and did not note which. */
async function unlistedJobs({ runId }: RunRecord, lake: Lake): Promise<TableJob[]> {
  for (const job of ["load", "lakehouse", "stream"] as const) if (await findOutcome(lake, job, runId)) return [job];
  return [];
}

export const publish = step("Publish", async (run, platform) => {
  const { lake } = platform;
  run.jobs ??= await unlistedJobs(run, lake);
  const job = await nextJob(run, lake);
  if (job) return start(job, run, lake);
  await operationOf(run).record?.(run, platform);
  if (run.status !== "running" && run.status !== "published") Object.assign(run, { reason: null, message: null });
  run.status = "published";
  run.endedAt = platform.now().toISOString();
  return { next: "published" };
});
