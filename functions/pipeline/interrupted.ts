import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { findRun } from "@lakegate/lake/ledger/runs";
import { findOutcome } from "@lakegate/lake/ledger/tasks";
import type { Lake } from "@lakegate/lake/stores/zones";
import type { Platform } from "../platform";
import { endRun } from "./close";
import { publish } from "./publish";

/** Whether only Publish may be left. A stream records its own runs, in their turn. */
async function hasWritten({ runId, jobs }: RunRecord, lake: Lake): Promise<boolean> {
  for (const job of ["load", "lakehouse", "extract"] as const) if (await findOutcome(lake, job, runId)) return true;
  return jobs?.length === 0;
}

/** Closes the record of a run that was stopped from outside. One whose load had committed is published after all. */
export async function closeInterrupted(runId: string, platform: Platform): Promise<RunRecord | undefined> {
  const { lake } = platform;
  const open = await findRun(lake, runId);
  if (open?.status === "running" && (await hasWritten(open, lake))) await publish({ runId }, platform);
  const run = await findRun(lake, runId);
  const message = "The run was stopped before it ended. The same command finishes the job.";
  return run && endRun(run, { status: "failed", reason: "INTERRUPTED", message }, platform);
}
