// Whether a run's contract fits the table. A dry run comes here too, so it cannot pass what the load would fail.
import type { Plan } from "@lakegate/contracts/plan";
import { misfitRemedy, misfits } from "@lakegate/contracts/table-fit";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { Stop } from "@lakegate/lake/stop";
import { changeTable, contractsOf, tablePlans, type TableState } from "@lakegate/lake/ledger/tables";
import type { Platform } from "../platform";

function refusal(plan: Plan, found: string[], isRebuilding: boolean): Stop {
  const remedy = isRebuilding
    ? `A rebuild has begun, and loads this delivery as it ends. If it was stopped, run \`lakegate rebuild ${plan.dataset}\`.`
    : misfitRemedy(plan);
  return new Stop({
    status: "failed",
    reason: "LOAD_FAILURE",
    message: `${found.join("; ")}. The table is unchanged. ${remedy}`,
  });
}

/** Notes the plan among the table's, or stops the run and notes that it waits for a rebuild. */
export async function claimTable(run: RunRecord, plan: Plan, platform: Platform): Promise<TableState> {
  const { lake } = platform;
  const { dataset, runId, request, keyCheck } = run;
  const { contractHash } = plan;
  let found: string[] = [];
  const { after } = await changeTable(lake, dataset, async (table) => {
    const contracts = await contractsOf(lake, dataset, table);
    found =
      contracts.at(-1) === contractHash ? [] : misfits(await tablePlans(lake, dataset, { ...table, contracts }), plan);
    if (found.length === 0 && keyCheck && (table.keyCheck ?? keyCheck) !== keyCheck)
      found = [`${dataset} was masked with another key`];
    if (request.dryRun || (found.length === 0 && table.contracts && contracts.at(-1) === contractHash))
      return undefined;
    if (found.length === 0)
      return {
        contracts: [...contracts.filter((hash) => hash !== contractHash), contractHash],
        keyCheck: keyCheck ?? table.keyCheck,
      };
    const others = (table.waiting ?? []).filter((one) => one.runId !== runId);
    return { contracts, waiting: [...others, { runId, at: platform.now().toISOString() }] };
  });
  if (found.length > 0) throw refusal(plan, found, after.rebuildSince !== undefined && !request.dryRun);
  return after;
}
