// What a run's jobs have come to.
import type { RunRecord, TableJob } from "@lakegate/lake/ledger/run-record";
import { findOutcome, type Results, type Written } from "@lakegate/lake/ledger/tasks";
import type { StepResult } from "@lakegate/lake/ledger/workflow-state";
import { Stop } from "@lakegate/lake/stop";
import { type Job, keys, type Lake } from "@lakegate/lake/stores/zones";

export function recordTime(run: RunRecord, name: string, startedAt: string, endedAt: string): void {
  run.steps = [...run.steps.filter((step) => step.name !== name), { name, startedAt, endedAt }];
  run.steps.sort((a, b) => a.startedAt.localeCompare(b.startedAt));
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
export async function resultOf<J extends Job>(job: J, run: RunRecord, lake: Lake): Promise<Results[J]> {
  const outcome = await findOutcome(lake, job, run.runId);
  if (!outcome) throw new Error(`${JOB_STEPS[job]} ended without writing its outcome.`);
  recordTime(run, JOB_STEPS[job], outcome.startedAt, outcome.endedAt);
  if (outcome.verdict) throw new Stop(outcome.verdict);
  return outcome.result;
}

export const start = (job: TableJob | undefined, { runId }: RunRecord, lake: Lake): StepResult =>
  job ? { next: job, task: lake.results.uri(keys.results.task(job, runId)) } : { next: "publish" };

/** The job whose turn it is, once the first has run. None follows one that wrote nothing. */
export async function nextJob({ runId, jobs = [] }: RunRecord, lake: Lake): Promise<TableJob | undefined> {
  for (const [at, job] of jobs.length > 1 ? jobs.entries() : []) {
    const outcome = await findOutcome(lake, job, runId);
    if (!outcome) return at > 0 ? job : undefined;
    if (outcome.verdict || (outcome.result as Written).loaded === false) break;
  }
  return undefined;
}

/** What the jobs wrote. Undefined if one of them found that a newer run had been there. */
export async function writtenBy(run: RunRecord, lake: Lake): Promise<Written[] | undefined> {
  const results: Written[] = [];
  for (const job of run.jobs ?? []) {
    results.push(await resultOf(job, run, lake));
    if (results.at(-1)?.loaded === false) return undefined;
  }
  return results;
}
