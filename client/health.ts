import type { Plan } from "@lakegate/contracts/plan";
import { type Health, readHealth, type Watched, watchedOf } from "@lakegate/functions/health/health";
import { listExtractions } from "@lakegate/lake/ledger/extractions";
import { runLines } from "@lakegate/lake/ledger/run-index";
import { UsageError } from "@lakegate/lake/usage-error";
import { LocalTarget } from "@lakegate/targets/local/local-target";
import type { Target } from "@lakegate/targets/target";
import { loadProfiles } from "./project/profiles";
import { loadPlans } from "./project/project";
import { Session } from "./session";

export type { Health };

/** The project's datasets and profiles, and the profiles that have been run from elsewhere. */
export async function watchedIn(session: Session, { lake }: Target, plans: Plan[]): Promise<Watched[]> {
  const own = await loadProfiles(session.project);
  const others = (await listExtractions(lake)).filter(({ name }) => !own.some((plan) => plan.name === name));
  return watchedOf(plans, [...others, ...own]);
}

export async function health(session: Session, dataset: string | undefined): Promise<Health[]> {
  const plans = await loadPlans(session.project);
  const target = await session.target();
  const { lake } = target;
  const all = await readHealth(lake, await watchedIn(session, target, plans), await runLines(lake, true), new Date());
  // On AWS the schedule alerts.
  if (target instanceof LocalTarget && session.project.settings.alerts?.webhook) await target.alertOnChange(all);
  const wanted = all.filter((one) => one.dataset === (dataset ?? one.dataset));
  if (dataset !== undefined && wanted.length === 0)
    throw new UsageError(`There is no dataset ${JSON.stringify(dataset)}.`);
  return wanted;
}

export function stateOf({ ok, overdue }: Health): string {
  return overdue ? "overdue" : ok ? "ok" : "needs attention";
}

export const fewMonths = ({ missingMonths: months }: Health): string =>
  months.slice(0, 4).join(", ") + (months.length > 4 ? ` and ${months.length - 4} more` : "");
