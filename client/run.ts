import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plan } from "@lakegate/contracts/plan";
import { newRunId, type RunRecord, type RunRequest } from "@lakegate/lake/run-record";
import { UsageError } from "@lakegate/lake/usage-error";
import type { RunOptions } from "./options";
import { loadPlan } from "./project/project";
import { type Session, stepsTo, type Watcher } from "./session";

function wrong(what: string, given: string | undefined, choices: string): UsageError {
  const fault = given ? `${JSON.stringify(given)} is not a valid ${what}.` : `The ${what} is missing.`;
  return new UsageError(`${fault} Choose from ${choices}.`);
}

export function monthOf(plan: Plan, given: Partial<RunOptions>, now: Date): string {
  const [year, month] = [given.year?.toString(), given.month?.toString()];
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

export async function run(
  session: Session,
  dataset: string,
  options: Partial<RunOptions>,
  watcher: Watcher = {},
): Promise<RunRecord> {
  const plan = await loadPlan(session.project, dataset);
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
    engine: options.engine ?? "auto",
    force: options.force ?? false,
  };
  const target = await session.target();
  await target.prepare(plan, request.engine);
  const record = await target.run(plan, request, stepsTo(watcher, target));
  await watcher.onRun?.(record);
  return record;
}
