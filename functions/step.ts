import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { readRun, writeRun } from "@lakegate/lake/ledger/runs";
import { Stop } from "@lakegate/lake/stop";
import { findOutcome, type Results } from "@lakegate/lake/ledger/tasks";
import type { WorkflowState } from "@lakegate/lake/ledger/workflow-state";
import type { Job } from "@lakegate/lake/stores/zones";
import { tellOfEnding } from "./endings";
import type { Platform } from "./platform";

export function recordTime(run: RunRecord, name: string, startedAt: string, endedAt: string): void {
  run.steps = [...run.steps.filter((step) => step.name !== name), { name, startedAt, endedAt }];
  run.steps.sort((a, b) => a.startedAt.localeCompare(b.startedAt));
}

export type StepResult = Pick<WorkflowState, "next" | "task" | "role">;

export type Handler = (state: WorkflowState, platform: Platform) => Promise<WorkflowState>;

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

const JOB_STEPS: Record<Job, string> = {
  ingest: "IngestRaw",
  transform: "Transform",
  load: "LoadRedshift",
  lakehouse: "Lakehouse",
  upkeep: "Upkeep",
  stream: "Stream",
  extract: "Extract",
};

/** The result of the job that has just run. Its verdict, if it gave one, stops the run. */
export async function resultOf<J extends Job>(job: J, run: RunRecord, platform: Platform): Promise<Results[J]> {
  const outcome = await findOutcome(platform.lake, job, run.runId);
  if (!outcome) throw new Error(`${JOB_STEPS[job]} ended without writing its outcome.`);
  recordTime(run, JOB_STEPS[job], outcome.startedAt, outcome.endedAt);
  if (outcome.verdict) throw new Stop(outcome.verdict);
  return outcome.result;
}
