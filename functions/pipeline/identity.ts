// Whether a run's content is news to its batch, and whether the run is still the newest.
import { changeBatch } from "@lakegate/lake/batches";
import { runOrder, type RunRecord } from "@lakegate/lake/run-record";
import { Stop } from "@lakegate/lake/stop";
import type { Platform } from "../platform";
import { followLedger } from "./catalog-pointer";

export function superseded(run: RunRecord): Stop {
  const message = `A newer delivery of ${run.dataset} ${run.batchId} got there first, and stays.`;
  return new Stop({ status: "skipped", reason: "SUPERSEDED", message });
}

/** Stops a run whose bytes are what its batch already holds, under the same contract. */
export async function skipDuplicate(run: RunRecord, platform: Platform): Promise<void> {
  const order = runOrder(run);
  let holder: string | undefined;
  await changeBatch(platform.lake, run, ({ published, claimed, settled }) => {
    const sameContract = run.request.skipIfPublished || published?.contractHash === run.contractHash;
    const same = published !== null && published.sha256 === run.file?.sha256 && sameContract;
    // A run that passed the gate and then crashed may have left other rows in the warehouse. Loading mends that.
    holder = same && claimed <= settled ? published.runId : undefined;
    // A duplicate is still the newest word on the batch: an older delivery that is under way must not undo it.
    return holder && order > settled && !run.request.dryRun ? { settled: order } : undefined;
  });
  if (!holder) return;
  // The holder may have crashed between the ledger and the catalog.
  if (!run.request.dryRun) await followLedger(run, platform);
  const message = `These bytes are already published, as ${run.batchId} by run ${holder}. Use --force to load it again.`;
  throw new Stop({ status: "skipped", reason: "DUPLICATE", message });
}

/** Notes that the run is about to write to the warehouse, unless a newer one has settled the batch. */
export async function claimBatch(run: RunRecord, platform: Platform): Promise<void> {
  const order = runOrder(run);
  const { after } = await changeBatch(platform.lake, run, ({ claimed, settled }) =>
    order > claimed && order > settled && !run.request.dryRun ? { claimed: order } : undefined,
  );
  if (after.settled > order) throw superseded(run);
}
