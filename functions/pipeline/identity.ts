// Whether a run's content is news to its batch, and whether the run is still the newest.
import type { Plan } from "@lakegate/contracts/plan";
import { type BatchState, changeBatch, listBatches, type Publication, readBatch } from "@lakegate/lake/ledger/batches";
import { contentOf, passedRows, runOrder, type RunRecord } from "@lakegate/lake/ledger/run-record";
import { Stop } from "@lakegate/lake/stop";
import { placeAbove } from "@lakegate/lake/ledger/versions";
import type { Lake } from "@lakegate/lake/stores/zones";
import type { Platform } from "../platform";
import { followLedger } from "./catalog-pointer";
import { claimContent } from "./content-claim";
import { batchIdOf } from "./delivered-file";
import { missesParents, versionsOf } from "./parents";

const COUNT_BOTH = 'To count them under each key, set source.sameBytes to "load".';

export function superseded(run: RunRecord): Stop {
  const message = `A newer delivery of ${run.dataset} ${run.batchId} got there first, and stays.`;
  return new Stop({ status: "skipped", reason: "SUPERSEDED", message });
}

export function publicationOf(run: RunRecord, now: Date): Publication {
  const { runId, file, contractHash, rows, reloads } = run;
  const sha256 = contentOf(file);
  if (!sha256 || !contractHash) throw new Error(`Run ${runId} passed the gate without a file and a plan.`);
  const publishedAt = now.toISOString();
  return {
    runId,
    order: runOrder(run),
    sha256,
    contractHash,
    rows: passedRows(rows),
    publishedAt,
    of: reloads,
    parents: missesParents(run) ? versionsOf(run.parents) : undefined,
  };
}

/** Keeps a delivery that lost to a newer one among its batch's versions. */
export async function passOver(run: RunRecord, platform: Platform): Promise<Stop> {
  if (!run.takesBack && !run.request.dryRun)
    await changeBatch(platform.lake, run, () => ({ passedOver: publicationOf(run, platform.now()) }));
  return superseded(run);
}

/** Stops a delivery that a rollback has taken back, and an event for the same bytes that was under way then. */
function refuseTakenBack(run: RunRecord, { takenBack = [] }: BatchState): void {
  const { deliveredAt, force } = run.request;
  // S3's times are whole seconds.
  const isBefore = (at: string): boolean =>
    deliveredAt < (deliveredAt.endsWith(".000Z") ? at.replace(/\.\d+Z/, ".000Z") : at);
  const taken = takenBack.find(
    ({ runId, sha256, at }) => runId === run.runId || (!force && sha256 === contentOf(run.file) && isBefore(at)),
  );
  if (!taken) return;
  const message = `Run ${taken.by} took this delivery back. To load it after all, send it again, or replay it with --force.`;
  throw new Stop({ status: "skipped", reason: "SUPERSEDED", message });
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
  const batch = await readBatch(lake, run.dataset, batchId);
  Object.assign(run, { batchId, deliveryOrder, place: placeAbove(batch.floor, deliveryOrder) });
  if (batch.published?.sha256 !== sha256) refuseTakenBack(run, batch);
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

/** Gives a batch back the bytes that a rollback returns it to. Another key may have brought them meanwhile. */
export async function reclaimContent(run: RunRecord, { source }: Plan, sha256: string, lake: Lake): Promise<void> {
  if (source.kind !== "dropped") return;
  const { twin } = await claimContent(run, sha256, lake, { standsAlone: () => Promise.resolve(true), outranks: false });
  if (twin !== undefined && source.sameBytes !== "load")
    run.warnings.push(`These bytes also came as ${twin}, so their rows count twice.`);
}

/** Stops a run whose bytes are what its batch already holds, under the same contract. */
export async function skipDuplicate(run: RunRecord, joined: boolean, platform: Platform): Promise<void> {
  const order = runOrder(run);
  let holder: string | undefined;
  await changeBatch(platform.lake, run, ({ published, claimed, settled }) => {
    const sameContract = run.request.skipIfPublished || published?.contractHash === run.contractHash;
    const sameParents = published?.parents === undefined || published.parents === versionsOf(run.parents);
    const same = published !== null && published.sha256 === contentOf(run.file) && sameContract && sameParents;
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
  if (after.settled > order) throw await passOver(run, platform);
  return after.published;
}
