import { type Change, changesBetween } from "@lakegate/contracts/compatibility";
import type { Plan } from "@lakegate/contracts/plan";
import { misfitRemedy, misfits } from "@lakegate/contracts/table-fit";
import { lostColumn } from "@lakegate/functions/erasure/list";
import { modeOf } from "@lakegate/functions/pipeline/batch-naming";
import { standingBatches } from "@lakegate/lake/ledger/batches";
import { readErasures } from "@lakegate/lake/ledger/erasures";
import type { Lake } from "@lakegate/lake/stores/zones";
import { loadPlans } from "../project/project";
import type { Session } from "../session";
import { countStale, staleNote } from "../standing";
import { plansAt, publishedPlans } from "./baselines";

/** `allowed` is false for a breaking change without a new version. With `blocks`, no load can follow the change. */
export type Finding = Change & { dataset: string; allowed: boolean; blocks?: true };

function findings(earlier: Plan[], before: Plan, after: Plan | undefined): Finding[] {
  const { dataset } = before;
  // There is no contract left to carry a version, and the table stays.
  if (!after) {
    const what = `the contract is removed, so its table gets no more data. \`lakegate drop ${dataset} --yes\` removes it`;
    return [{ dataset, breaking: true, allowed: true, what }];
  }
  if (after.version < before.version)
    return [
      {
        dataset,
        breaking: true,
        allowed: false,
        what: `the version goes back from ${before.version} to ${after.version}`,
      },
    ];
  const isDeclared = after.version > before.version;
  const blocking = before.contractHash === after.contractHash ? [] : misfits(earlier, after);
  return [
    ...changesBetween(before, after).map((change) => ({ dataset, ...change, allowed: !change.breaking || isDeclared })),
    ...(modeOf(after) === modeOf(before) || modeOf(after) === "append"
      ? []
      : [
          {
            dataset,
            breaking: true,
            allowed: isDeclared,
            what: `a file cannot replace batches of the earlier kind, even after a rebuild. \`lakegate drop ${dataset} --yes\` removes them`,
          },
        ]),
    ...blocking.map((why): Finding => ({
      dataset,
      breaking: true,
      allowed: isDeclared,
      blocks: true,
      what: `${why}. ${misfitRemedy(after)}`,
    })),
  ];
}

export interface Check {
  /** How many datasets had an earlier version. */
  compared: number;
  found: Finding[];
  /** Those with a breaking change that is not declared, each with the version that it had. */
  refused: { dataset: string; version: number }[];
  /** A line for each dataset with batches that its contract would read differently. */
  stale: string[];
}

/** Holds the contracts against a git revision, or else against what each table was loaded under. */
export async function checkContracts(session: Session, against?: string, lake?: Lake): Promise<Check> {
  const plans = await loadPlans(session.project);
  const ledger = against === undefined ? (lake ?? (await session.target()).lake) : undefined;
  const tables = ledger
    ? await publishedPlans(ledger)
    : (await plansAt(against ?? "", session.project)).map((plan) => [plan]);
  const check: Check = { compared: tables.length, found: [], refused: [], stale: [] };
  for (const plan of plans) {
    const batches = ledger ? await countStale(ledger, plan, await standingBatches(ledger, plan.dataset)) : 0;
    if (batches > 0) check.stale.push(staleNote(plan, batches));
    const what = ledger && lostColumn(plan, await readErasures(ledger, plan.dataset));
    if (what) check.found.push({ dataset: plan.dataset, breaking: true, allowed: true, blocks: true, what });
  }
  for (const earlier of tables) {
    const before = earlier.at(-1);
    if (!before) continue;
    const { dataset, version } = before;
    const found = findings(
      earlier,
      before,
      plans.find((plan) => plan.dataset === dataset),
    );
    check.found.push(...found);
    if (found.some(({ allowed }) => !allowed)) check.refused.push({ dataset, version });
  }
  return check;
}
