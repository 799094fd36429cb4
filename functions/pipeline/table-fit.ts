// Whether a run's contract fits the table. A dry run comes here too, so it cannot pass what the load would fail.
import type { Plan } from "@lakegate/contracts/plan";
import { misfitRemedy, misfits } from "@lakegate/contracts/table-fit";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { failure } from "@lakegate/lake/stop";
import { changeTable, tablePlans, type TableState } from "@lakegate/lake/ledger/tables";
import { noting, refuseCompany } from "../destinations/sites";
import type { Platform } from "../platform";

/** Notes the plan among the table's, or stops the run and notes that it waits for a rebuild. */
export async function fitTable(run: RunRecord, plan: Plan, platform: Platform): Promise<TableState> {
  const { lake } = platform;
  const { dataset, runId, request, keyCheck } = run;
  let found: string[] = [];
  const { after } = await changeTable(lake, dataset, async (table) => {
    const noted = await noting(lake, table, plan);
    if (noted?.destinations) refuseCompany(noted.destinations, plan);
    found = noted ? misfits(await tablePlans(lake, dataset, table), plan) : [];
    if (found.length === 0 && keyCheck && (table.keyCheck ?? keyCheck) !== keyCheck)
      found = [`${dataset} was masked with another key`];
    if (request.dryRun) return undefined;
    if (found.length === 0) return noted && { ...noted, keyCheck: keyCheck ?? table.keyCheck };
    const others = (table.waiting ?? []).filter((one) => one.runId !== runId);
    return { waiting: [...others, { runId, at: platform.now().toISOString() }] };
  });
  if (found.length === 0) return after;
  const remedy =
    after.rebuildSince !== undefined && !request.dryRun
      ? `A rebuild has begun, and loads this delivery as it ends. If it was stopped, run \`lakegate rebuild ${dataset}\`.`
      : misfitRemedy(plan);
  throw failure("LOAD_FAILURE", `${found.join("; ")}. The table is unchanged. ${remedy}`);
}
