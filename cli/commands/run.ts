import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plan } from "../../contracts/plan";
import { newRunId, type RunRecord, type RunRequest } from "../../lake/run-record";
import { UsageError } from "../errors";
import { startProgress } from "../output/progress";
import { exitStatus, summary } from "../output/run-summary";
import { print } from "../output/terminal";
import { loadPlan, loadProject } from "../../client/project";
import { type GlobalOptions, openTarget } from "../../client/session";
import type { StepEvent, Target } from "../../targets/target";

export interface RunOptions extends GlobalOptions {
  year?: string;
  month?: string;
  source?: string;
  engine: RunRequest["engine"];
  force?: boolean;
}

function wrong(what: string, given: string | undefined, choices: string): UsageError {
  const fault = given ? `${JSON.stringify(given)} is not a valid ${what}.` : `The ${what} is missing.`;
  return new UsageError(`${fault} Choose from ${choices}.`);
}

export function monthOf(plan: Plan, { year, month }: Pick<RunOptions, "year" | "month">, now: Date): string {
  if (plan.source.kind !== "monthly")
    throw new UsageError(`${plan.dataset} comes as dropped files: lakegate ingest ${plan.dataset} FILE`);
  const [first, last] = [plan.source.firstYear, now.getUTCFullYear()];
  if (!/^\d{4}$/.test(year ?? "") || Number(year) < first || Number(year) > last) {
    throw wrong("year", year, `${first} to ${last} for ${plan.dataset}`);
  }
  if (!month || !/^(0?[1-9]|1[0-2])$/.test(month)) throw wrong("month", month, "01 to 12");
  return `${year}-${month.padStart(2, "0")}`;
}

function sourceOf(given: string): string {
  if (/^https?:\/\//i.test(given)) {
    if (!URL.canParse(given)) throw new UsageError(`--source ${given} is not a valid URL.`);
    const { username, password } = new URL(given);
    if (username || password)
      throw new UsageError("--source cannot hold a user or a password: the run record would keep them.");
    return given;
  }
  const path = given.startsWith("file://") ? fileURLToPath(given) : resolve(given);
  if (!existsSync(path))
    throw new UsageError(`--source takes a file, a folder or an http(s) URL, and ${given} is none of them.`);
  return path;
}

/** Shows a run's steps as they go, and then how it ended. */
export async function followRun(
  start: (onStep: (event: StepEvent) => void) => Promise<RunRecord>,
  options: GlobalOptions,
): Promise<RunRecord> {
  const progress = await startProgress();
  const record = await start(progress.onStep).finally(() => progress.stop());
  await print(options.json ? JSON.stringify(record) : summary(record));
  return record;
}

export function follow(target: Target, plan: Plan, request: RunRequest, options: GlobalOptions): Promise<RunRecord> {
  return followRun((onStep) => target.run(plan, request, onStep), options);
}

export async function run(dataset: string, options: RunOptions): Promise<number> {
  const project = await loadProject();
  const plan = await loadPlan(project, dataset);
  const now = new Date();
  const request: RunRequest = {
    runId: newRunId(now),
    dataset,
    delivery: {
      kind: "monthly",
      month: monthOf(plan, options, now),
      source: options.source ? sourceOf(options.source) : undefined,
    },
    deliveredAt: now.toISOString(),
    engine: options.engine,
    force: options.force ?? false,
  };
  const target = await openTarget(project, options);
  await target.prepare(plan, request.engine);
  return exitStatus([await follow(target, plan, request, options)]);
}
