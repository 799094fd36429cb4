import type { Plan } from "@lakegate/contracts/plan";
import type { Publication } from "@lakegate/lake/ledger/batches";
import { isSwap, passedRows, type RunRecord } from "@lakegate/lake/ledger/run-record";
import { planOf } from "@lakegate/lake/ledger/runs";
import { Stop } from "@lakegate/lake/stop";
import { readTable } from "@lakegate/lake/ledger/tables";
import { plural } from "@lakegate/lake/wording";
import { lossesOnReload } from "../changes/rollback";
import { gateSwap, keepStaged } from "../changes/swap";
import { gateErasure } from "../erasure/steps";
import type { Platform } from "../platform";
import { resultOf, step } from "../step";
import { handOver } from "./hand-over";
import { claimBatch } from "./identity";
import { judgeRows } from "./judgement";
import { refuseStrays } from "./batch-naming";
import { claimTable } from "./table-claim";
import { hasVolumeRule, volumesBefore } from "./volumes";

async function judge(run: RunRecord, plan: Plan, platform: Platform): Promise<void> {
  // A version that is loaded again has been compared already.
  const volumes =
    hasVolumeRule(plan) && !run.reloads
      ? await volumesBefore(platform.lake, run.dataset, run.request, true)
      : undefined;
  const refusal = judgeRows(run, plan, await resultOf("transform", run, platform), volumes);
  platform.count("TransformSucceeded", run);
  for (const { name, passed, measured } of run.rules) {
    platform.log(run.runId, "Gate", `${passed ? "holds" : "broken"}: ${name} (${measured})`);
  }
  platform.count(refusal ? "DQFailed" : "DQPassed", run);
  if (refusal) throw refusal;
  if (run.reloads) run.warnings.push(...(await lossesOnReload(run, run.reloads, platform.lake)));
}

function dryRun({ rows, takesBack, reloads, batchId }: RunRecord, held: Publication | null): Stop {
  const replacing = held ? ` They would replace ${plural(held.rows, "row")} of run ${held.runId}.` : "";
  const left = reloads
    ? `return to the ${plural(passedRows(rows), "row")} of run ${reloads}`
    : "go, as it had no version before";
  const message = takesBack
    ? `Would take back ${plural(held?.rows ?? 0, "row")} of run ${takesBack.runId}. The batch ${batchId} would ${left}.`
    : `Would publish ${plural(passedRows(rows), "row")}, and reject ${rows.rejected}.${replacing}`;
  return new Stop({ status: "skipped", reason: "DRY_RUN", message });
}

/** Judges what the engine measured. Nothing reaches a table except through here. */
export const gate = step("Gate", async (run, platform) => {
  const { lake } = platform;
  const { delivery } = run.request;
  const plan = await planOf(lake, run);
  if (delivery.kind === "erase") return gateErasure(run, plan, platform);
  if (isSwap(run)) return gateSwap(run, plan, platform);
  // A rollback to nothing has no file.
  if (run.file) await judge(run, plan, platform);
  if (delivery.kind === "stage") throw run.request.dryRun ? dryRun(run, null) : await keepStaged(run, delivery, lake);

  if (!run.takesBack) await refuseStrays(run, plan, lake);
  const table = run.takesBack ? await readTable(lake, run.dataset) : await claimTable(run, plan, platform);
  const held = await claimBatch(run, platform);
  if (run.request.dryRun) throw dryRun(run, held);
  return handOver(run, plan, table, platform);
});
