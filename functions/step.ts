import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { readRun, writeRun } from "@lakegate/lake/ledger/runs";
import type { StepResult, WorkflowState } from "@lakegate/lake/ledger/workflow-state";
import { Stop } from "@lakegate/lake/stop";
import { tellOfEnding } from "./endings";
import { recordTime } from "./jobs";
import type { Platform } from "./platform";

export type Handler = (state: Pick<WorkflowState, "runId">, platform: Platform) => Promise<WorkflowState>;

/** A handler that works on the run's record. `work` may be run again after a crash, and must give the same result. */
export function step(name: string, work: (run: RunRecord, platform: Platform) => Promise<StepResult>): Handler {
  return async ({ runId }, platform) => {
    const startedAt = platform.now().toISOString();
    const run = await readRun(platform.lake, runId);
    let state: WorkflowState;
    try {
      state = { runId, ...(await work(run, platform)) };
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      state = { runId, next: error.verdict.status, verdict: error.verdict };
    }
    recordTime(run, name, startedAt, platform.now().toISOString());
    await writeRun(platform.lake, run);
    if (run.status === "published") await tellOfEnding(run, platform);
    return state;
  };
}
