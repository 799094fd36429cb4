// Open, for a run that brings no new file. It settles which batch, which file and which plan the run works with.
import type { Plan } from "@lakegate/contracts/plan";
import { isStream } from "@lakegate/contracts/stream";
import { readBatch } from "@lakegate/lake/ledger/batches";
import type { RunRecord, TableChange } from "@lakegate/lake/ledger/run-record";
import { Stop } from "@lakegate/lake/stop";
import { tablePlans } from "@lakegate/lake/ledger/tables";
import { deliveryOrderIn, heldBy, versionOf } from "@lakegate/lake/ledger/versions";
import type { Platform } from "../platform";
import type { StepResult } from "../step";
import { openRollback } from "./rollback";
import { overtaken } from "./swap";

/** The table's own plan, as its contract may have changed or gone. */
async function latestPlan({ dataset }: RunRecord, { lake }: Platform): Promise<Plan | undefined> {
  return (await tablePlans(lake, dataset)).at(-1);
}

async function openStage(run: RunRecord, change: TableChange & { kind: "stage" }, { lake }: Platform): Promise<void> {
  const held = heldBy(await readBatch(lake, run.dataset, change.batchId), change.undoes);
  if (!held) throw overtaken();
  Object.assign(run, { batchId: change.batchId, reloads: versionOf(held), deliveryOrder: deliveryOrderIn(held.order) });
}

/** `deployed` is the plan that new runs use. */
export async function openChange(
  run: RunRecord,
  change: TableChange,
  deployed: Plan | undefined,
  platform: Platform,
): Promise<StepResult> {
  const plan =
    change.kind === "stage" || change.kind === "rebuild"
      ? deployed
      : ((await latestPlan(run, platform)) ?? (change.kind === "erase" ? deployed : undefined));
  if (!plan) throw new Stop({ status: "failed", reason: "LOAD_FAILURE", message: `There is no table ${run.dataset}.` });
  run.contractHash = plan.contractHash;
  if (change.kind === "erase") return { next: "erase" };
  if (change.kind === "rollback") await openRollback(run, change.of, platform);
  if (change.kind === "stage") await openStage(run, change, platform);
  return { next: run.reloads !== undefined || isStream(plan) ? "validate" : "gate" };
}
