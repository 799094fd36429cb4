// A stream's file that comes by `ingest` or a replay. It joins the stream like any other, and its run waits for it there.
import type { Plan } from "@lakegate/contracts/plan";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { skip, Stop } from "@lakegate/lake/stop";
import { StreamLog } from "@lakegate/lake/ledger/streams";
import type { Platform } from "../platform";
import { takeIn } from "./intake";

export async function joinStream(run: RunRecord, plan: Plan, platform: Platform): Promise<{ next: "stream" }> {
  const {
    runId,
    request: { delivery, dryRun },
  } = run;
  if (delivery.kind !== "dropped") throw new Error(`Run ${runId} is not of a file.`);
  const log = await StreamLog.open(platform.lake, plan.dataset);
  while (!(await log.has(runId))) {
    const arrival = { ...delivery, id: `${delivery.versionId} ${delivery.key}` };
    const taken = await takeIn(log, plan, [arrival], platform, { runId, dryRun });
    const [refused] = taken?.refused ?? [];
    if (refused) throw new Stop(refused.verdict);
    if (dryRun) throw skip("DRY_RUN", `Would give the stream ${taken?.rows} rows to judge.`);
  }
  return { next: "stream" };
}
