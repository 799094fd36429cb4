import { rulesNotOnTable } from "@lakegate/contracts/dqdl";
import { catalogTablesOf } from "@lakegate/functions/destinations/list";
import { listBatches } from "@lakegate/lake/ledger/batches";
import { UsageError } from "@lakegate/lake/usage-error";
import type { QualityResult } from "@lakegate/targets/target";
import { loadPlan } from "./project/project";
import type { Session } from "./session";

export interface Quality {
  results: QualityResult[];
  /** The rules that only the gate can judge. */
  unchecked: { name: string; why: string }[];
}

export async function quality(session: Session, dataset: string): Promise<Quality> {
  const { project } = session;
  const plan = await loadPlan(project, dataset);
  if (!catalogTablesOf(plan).some(({ hasRules }) => hasRules))
    throw new UsageError(
      `${dataset} has no curated table. Its rules are checked at the gate: see \`lakegate status RUN\`.`,
    );
  const target = await session.target();
  if (!(await listBatches(target.lake, dataset)).some(({ published }) => published)) {
    throw new UsageError(`Nothing of ${dataset} has been published yet.`);
  }
  return { results: await target.quality(plan), unchecked: rulesNotOnTable(plan) };
}
