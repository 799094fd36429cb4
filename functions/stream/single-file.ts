// A stream's file that comes by `ingest` or a replay. It joins the stream like any other, and its run waits for it there.
import type { Plan } from "@lakegate/contracts/plan";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { readRun } from "@lakegate/lake/ledger/runs";
import { Stop } from "@lakegate/lake/stop";
import { StreamLog } from "@lakegate/lake/ledger/streams";
import { findOutcome } from "@lakegate/lake/ledger/tasks";
import type { Platform } from "../platform";
import type { Handler } from "../step";
import { takeIn } from "./intake";
import { recordFinished } from "./record";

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
    if (dryRun)
      throw new Stop({
        status: "skipped",
        reason: "DRY_RUN",
        message: `Would give the stream ${taken?.rows} rows to judge.`,
      });
  }
  return { next: "stream" };
}

/** Fails as `StreamPending` until the stream has got to the run, and the workflow asks again. */
export const awaitStream: Handler = async ({ runId }, platform) => {
  const { dataset } = await readRun(platform.lake, runId);
  const log = await StreamLog.open(platform.lake, dataset);
  if (!(await findOutcome(platform.lake, "stream", runId))) {
    throw Object.assign(
      new Error("The file is gathered, and the stream has not taken it yet. It will when it next runs."),
      { name: "StreamPending" },
    );
  }
  await recordFinished(log, platform);
  await log.save();
  const run = await readRun(platform.lake, runId);
  if (run.status !== "published") throw new Error(`The stream has taken run ${runId}, but its record does not say so.`);
  return { runId, next: "published" };
};
