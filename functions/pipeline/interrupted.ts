import { readBatch } from "@lakegate/lake/ledger/batches";
import { isSwap, type RunRecord } from "@lakegate/lake/ledger/run-record";
import { findRun } from "@lakegate/lake/ledger/runs";
import { readTable } from "@lakegate/lake/ledger/tables";
import { findOutcome } from "@lakegate/lake/ledger/tasks";
import type { Lake } from "@lakegate/lake/stores/zones";
import type { Platform } from "../platform";
import { endRun } from "./close";
import { publish } from "./publish";

/** For a change of a table that has no load. Unlike a delivery, it cannot be finished by running it again. */
async function hasBegunToPublish(run: RunRecord, lake: Lake): Promise<boolean> {
  if (isSwap(run))
    return (
      (await readTable(lake, run.dataset)).swapped?.runId === run.runId && run.steps.some(({ name }) => name === "Gate")
    );
  if (!run.takesBack || !run.steps.some(({ name }) => name === "Gate")) return false;
  return (await readBatch(lake, run.dataset, run.batchId)).takenBack?.some(({ by }) => by === run.runId) ?? false;
}

/** Closes the record of a run that was stopped from outside. One whose load had committed is published after all. */
export async function closeInterrupted(runId: string, platform: Platform): Promise<RunRecord | undefined> {
  const { lake } = platform;
  const outcome =
    (await findOutcome(lake, "load", runId)) ??
    (await findOutcome(lake, "lakehouse", runId)) ??
    (await findOutcome(lake, "extract", runId));
  const open = await findRun(lake, runId);
  if (open?.status === "running" && (outcome ?? (await hasBegunToPublish(open, lake)))) {
    await publish({ runId, next: "published" }, platform);
  }
  const run = await findRun(lake, runId);
  const message = "The run was stopped before it ended. The same command finishes the job.";
  return run && endRun(run, { status: "failed", reason: "INTERRUPTED", message }, platform);
}
