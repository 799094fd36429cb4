import type { RunRecord } from "@lakegate/lake/run-record";
import { findRun } from "@lakegate/lake/runs";
import { findOutcome } from "@lakegate/lake/tasks";
import type { Platform } from "../platform";
import { endRun } from "./close";
import { publish } from "./publish";

/** Closes the record of a run that was stopped from outside. One whose load had committed is published after all. */
export async function closeInterrupted(runId: string, platform: Platform): Promise<RunRecord | undefined> {
  const { lake } = platform;
  const outcome =
    (await findOutcome(lake, "load", runId)) ??
    (await findOutcome(lake, "lakehouse", runId)) ??
    (await findOutcome(lake, "extract", runId));
  if (outcome && (await findRun(lake, runId))?.status === "running") {
    await publish({ runId, next: "published" }, platform);
  }
  const run = await findRun(lake, runId);
  const message = "The run was stopped before it ended. The same command finishes the job.";
  return run && endRun(run, { status: "failed", reason: "INTERRUPTED", message }, platform);
}
