import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { hasMasks } from "@lakegate/contracts/masks";
import { monthFileName } from "@lakegate/contracts/monthly-source";
import type { Plan } from "@lakegate/contracts/plan";
import { referencesOf } from "@lakegate/contracts/references";
import { tryFile } from "@lakegate/functions/engine/trial";
import { lostColumn } from "@lakegate/functions/erasure/list";
import { hashKeyOf } from "@lakegate/functions/masking";
import { hasVolumeRule } from "@lakegate/functions/pipeline/volumes";
import { readSecret } from "@lakegate/functions/secrets";
import { readErasures } from "@lakegate/lake/ledger/erasures";
import { UsageError } from "@lakegate/lake/usage-error";
import type { Validation } from "@lakegate/lake/ledger/validation";
import { keys } from "@lakegate/lake/stores/zones";
import { notify } from "@lakegate/targets/notices";
import { deliveredFiles } from "./files";
import type { ValidateOptions } from "./options";
import { loadPlan } from "./project/project";
import { monthOf } from "./run";
import type { Session } from "./session";

/** They are held in memory. */
const MOST_REJECTS = 10_000;

/** The month that a file would be loaded as: the one given, else the one that the contract's `url` names so. */
function monthFor(plan: Plan, file: string, options: ValidateOptions, now: Date): string | undefined {
  const { source, dataset } = plan;
  if (options.year !== undefined || options.month !== undefined) {
    if (source.kind === "monthly") return monthOf(plan, options, now);
    throw new UsageError(`${dataset} comes as dropped files, so it takes no year and no month.`);
  }
  if (source.kind !== "monthly" || source.monthColumn === undefined) return undefined;
  const months = Array.from({ length: 12 * (now.getUTCFullYear() - source.firstYear + 1) }, (_, index) =>
    new Date(Date.UTC(source.firstYear, index)).toISOString().slice(0, 7),
  );
  const named = months.find((month) => monthFileName(source, month) === basename(file));
  if (named) return named;
  throw new UsageError(
    `${dataset} rejects rows outside the month, and the name of ${file} does not say which. Give --year and --month.`,
  );
}

export async function validate(
  session: Session,
  dataset: string,
  files: string[],
  options: ValidateOptions,
  onFile?: (found: Validation) => unknown,
): Promise<Validation[]> {
  const plan = await loadPlan(session.project, dataset);
  if (!session.project.isOwn) notify(`There is no project here, so this is the ${dataset} that ships with Lakegate.`);
  const now = new Date();
  const { limit = MOST_REJECTS } = options;
  const isErasedFrom = existsSync(join(session.home, "results", keys.results.erasures(dataset)));
  const hashKey = hasMasks(plan)
    ? await readSecret(hashKeyOf(session.project.settings)).catch(() => undefined)
    : undefined;
  const looksBeyond = isErasedFrom || hasVolumeRule(plan) || referencesOf(plan.columns).length > 0;
  const lake = looksBeyond && existsSync(session.home) ? (await session.target()).lake : undefined;
  const erasures = lake && (await readErasures(lake, dataset));
  const lost = lostColumn(plan, erasures);
  if (lost) throw new UsageError(lost);
  const trials = deliveredFiles(plan, files).map(({ path, name, parts }) => ({
    plan,
    path,
    name,
    parts,
    month: monthFor(plan, path, options, now),
    now,
    limit,
    lake,
    erasures,
    hashKey,
  }));
  const all: Validation[] = [];
  for (const trial of trials) {
    const found = await session.interruptibly((signal) => tryFile(trial, signal));
    all.push(found);
    await onFile?.(found);
  }
  return all;
}
