// Whether a run's content is news to its batch, and whether the run is still the newest.
import type { Plan } from "@lakegate/contracts/plan";
import { type BatchState, changeBatch, listBatches } from "@lakegate/lake/batches";
import { contentOf, runOrder, type RunRecord } from "@lakegate/lake/run-record";
import { Stop } from "@lakegate/lake/stop";
import type { Lake } from "@lakegate/lake/zones";
import type { Platform } from "../platform";
import { followLedger } from "./catalog-pointer";
import { claimContent } from "./content-claim";
import { batchIdOf } from "./delivered-file";

const COUNT_BOTH = 'To count them under each key, set source.sameBytes to "load".';

export function superseded(run: RunRecord): Stop {
  const message = `A newer delivery of ${run.dataset} ${run.batchId} got there first, and stays.`;
  return new Stop({ status: "skipped", reason: "SUPERSEDED", message });
}

/** Whether the run's key has given rows before, or is on its way to. */
async function isKnownKey(run: RunRecord, onNewBytes: string, lake: Lake): Promise<boolean> {
  const hasBeenLoaded = ({ published, claimed }: BatchState): boolean => published !== null || claimed !== "";
  if (onNewBytes === "append") {
    const keyOf = (batchId: string): string => batchId.slice(0, batchId.lastIndexOf("#"));
    return (await listBatches(lake, run.dataset)).some(
      (batch) => keyOf(batch.batchId) === keyOf(run.batchId) && hasBeenLoaded(batch),
    );
  }
  // An unknown key is settled in the same step, so that an older version that is still under way cannot load after all.
  const order = run.deliveryOrder;
  const { after } = await changeBatch(lake, run, (batch) =>
    hasBeenLoaded(batch) || batch.settled >= order || run.request.dryRun ? undefined : { settled: order },
  );
  return hasBeenLoaded(after);
}

/** Gives the run its batch and its place in the order. Says whether that batch is another key's. */
export async function placeRun(run: RunRecord, plan: Plan, sha256: string, lake: Lake): Promise<boolean> {
  const own = (run.batchId = batchIdOf(run, plan, sha256));
  const { onNewBytes = "replace", sameBytes = "skip" } = plan.source.kind === "dropped" ? plan.source : {};
  const { batchId, deliveryOrder, twin } = await claimContent(run, sha256, lake, {
    standsAlone: async () => sameBytes === "load" || isKnownKey(run, onNewBytes, lake),
    // Such a batch never has other bytes, so no newer version can be undone.
    outranks: run.request.force && onNewBytes === "append",
  });
  Object.assign(run, { batchId, deliveryOrder });
  if (batchId !== own)
    run.warnings.push(
      `These bytes also came as ${twin}, and their rows belong to that batch alone.${run.request.force ? ` ${COUNT_BOTH}` : ""}`,
    );
  else if (twin !== undefined && sameBytes === "skip")
    run.warnings.push(
      `These bytes also came as ${twin}. A known key always takes its new bytes, so their rows count twice.`,
    );
  return batchId !== own;
}

/** Stops a run whose bytes are what its batch already holds, under the same contract. */
export async function skipDuplicate(run: RunRecord, joined: boolean, platform: Platform): Promise<void> {
  const order = runOrder(run);
  let holder: string | undefined;
  await changeBatch(platform.lake, run, ({ published, claimed, settled }) => {
    const sameContract = run.request.skipIfPublished || published?.contractHash === run.contractHash;
    const same = published !== null && published.sha256 === contentOf(run.file) && sameContract;
    // A run that passed the gate and then crashed may have left other rows in the warehouse. Loading mends that.
    holder = same && claimed <= settled ? published.runId : undefined;
    // A duplicate is still the newest word on the batch: an older delivery that is under way must not undo it.
    return holder && order > settled && !run.request.dryRun ? { settled: order } : undefined;
  });
  if (!holder) return;
  // The holder may have crashed between the ledger and the catalog.
  if (!run.request.dryRun) await followLedger(run, platform);
  const message = `These bytes are already published, as ${run.batchId} by run ${holder}. ${joined ? COUNT_BOTH : "Use --force to load it again."}`;
  throw new Stop({ status: "skipped", reason: "DUPLICATE", message });
}

/** Notes that the run is about to write to the warehouse, unless a newer one has settled the batch. Gives what it holds. */
export async function claimBatch(run: RunRecord, platform: Platform): Promise<BatchState["published"]> {
  const order = runOrder(run);
  const { after } = await changeBatch(platform.lake, run, ({ claimed, settled }) =>
    order > claimed && order > settled && !run.request.dryRun ? { claimed: order } : undefined,
  );
  if (after.settled > order) throw superseded(run);
  return after.published;
}
