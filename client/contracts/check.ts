import { type Change, changesBetween, RENAME_IT } from "@lakegate/contracts/compatibility";
import type { Plan } from "@lakegate/contracts/plan";
import { loadPlans } from "../project/project";
import type { Session } from "../session";
import { plansAt, publishedPlans } from "./baselines";

/** `allowed` is false for a breaking change without a new version. */
export type Finding = Change & { dataset: string; allowed: boolean };

function findings(before: Plan, plans: Plan[]): Finding[] {
  const { dataset } = before;
  const after = plans.find((plan) => plan.dataset === dataset);
  // There is no contract left to carry a version, and the table stays.
  if (!after)
    return [
      { dataset, breaking: true, allowed: true, what: "the contract is removed, so its table gets no more data" },
    ];
  if (after.version < before.version)
    return [
      {
        dataset,
        breaking: true,
        allowed: false,
        what: `the version goes back from ${before.version} to ${after.version}`,
      },
    ];
  return changesBetween(before, after).map((change) => ({
    dataset,
    ...change,
    allowed: !change.breaking || after.version > before.version,
  }));
}

export interface Check {
  /** How many datasets had an earlier version. */
  compared: number;
  found: Finding[];
  /** Those with a breaking change that is not declared, each with the version that it had. */
  refused: { dataset: string; version: number }[];
  /** Whether a column's type changes in a way that no load can follow. */
  retyped: boolean;
}

/** Holds the contracts against a git revision, or else against what each was last published under. */
export async function checkContracts(session: Session, against?: string): Promise<Check> {
  const plans = await loadPlans(session.project);
  const baseline =
    against === undefined
      ? await publishedPlans(
          (await session.target()).lake,
          plans.map(({ dataset }) => dataset),
        )
      : await plansAt(against, session.project);
  const found = baseline.flatMap((before) => findings(before, plans));
  const refused = baseline.filter((before) =>
    found.some(({ dataset, allowed }) => dataset === before.dataset && !allowed),
  );
  return { compared: baseline.length, found, refused, retyped: found.some(({ what }) => what.endsWith(RENAME_IT)) };
}
