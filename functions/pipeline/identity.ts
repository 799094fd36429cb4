// Whether a run's content is news to its batch, and whether the run is still the newest.
import { dayOf } from "@lakegate/contracts/fetched-source";
import type { Plan } from "@lakegate/contracts/plan";
import { type BatchState, covers, hasBeenLoaded, type Publication } from "@lakegate/lake/ledger/batch-state";
import { changeBatch, readBatch } from "@lakegate/lake/ledger/batches";
import { contentOf, passedRows, runOrder, type RunRecord } from "@lakegate/lake/ledger/run-record";
import { deliveryName } from "@lakegate/lake/ledger/run-request";
import { readTable } from "@lakegate/lake/ledger/tables";
import { placeAbove } from "@lakegate/lake/ledger/versions";
import { skip, type Stop } from "@lakegate/lake/stop";
import type { Lake } from "@lakegate/lake/stores/zones";
import { destinationsOf } from "../destinations/list";
import type { Platform } from "../platform";
import { hasAppended } from "./batch-naming";
import { followLedger } from "./catalog-pointer";
import { claimContent } from "./content-claim";
import { datasetOrderOf, isMovedByForce } from "./dataset-order";
import { batchIdOf } from "./delivered-file";
import { missesParents, versionsOf } from "./parents";

const COUNT_BOTH = 'To count them under each key, set source.sameBytes to "load".';
const STAYS = "A key that a later delivery has changed stays as that left it.";
const STAY = `${STAYS} To make them a new delivery, set source.sameBytes to "load".`;

export const superseded = ({ dataset, batchId }: RunRecord): Stop =>
  skip("SUPERSEDED", `A newer delivery of ${dataset} ${batchId} got there first, and stays.`);

export function publicationOf(run: RunRecord, now: Date): Publication {
  const { runId, file, contractHash, rows, reloads, datasetOrder } = run;
  const sha256 = contentOf(file);
  if (!sha256 || !contractHash) throw new Error(`Run ${runId} passed the gate without a file and a plan.`);
  const publishedAt = now.toISOString();
  return {
    runId,
    order: runOrder(run),
    datasetOrder,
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
  if (!run.request.dryRun)
    await changeBatch(platform.lake, run, [{ type: "passedOver", publication: publicationOf(run, platform.now()) }]);
  return superseded(run);
}

/** Stops a delivery that a rollback has taken back, and an event for the same bytes that was under way then. */
function refuseTakenBack(run: RunRecord, { takenBack = [] }: BatchState): void {
  const { deliveredAt, force } = run.request;
  const taken = takenBack.find(
    (one) => one.runId === run.runId || (!force && covers(one, contentOf(run.file), deliveredAt)),
  );
  if (!taken) return;
  const message = `Run ${taken.by} took this delivery back. To load it after all, send it again, or replay it with --force and a new replayId.`;
  throw skip("SUPERSEDED", message);
}

/** Whether the run's key has given rows before, or is on its way to. */
async function isKnownKey(run: RunRecord, onNewBytes: string, lake: Lake): Promise<boolean> {
  if (onNewBytes === "append") return hasAppended(run, lake);
  // An unknown key is settled in the same step, so that an older version that is still under way cannot load after all.
  const { after } = await changeBatch(
    lake,
    run,
    run.request.dryRun ? [] : [{ type: "lent", order: run.deliveryOrder }],
  );
  return hasBeenLoaded(after);
}

/** Only a keyed warehouse table says which run loaded it last. */
async function mayHaveLoadedSince({ dataset, runId }: RunRecord, lake: Lake): Promise<boolean> {
  const { contracts = [], exported } = await readTable(lake, dataset);
  return exported ? exported.runId > runId : contracts.length > 0;
}

/** Gives the run its batch and its place in the order. Says whether that batch is another key's. */
export async function placeRun(run: RunRecord, plan: Plan, sha256: string, lake: Lake): Promise<boolean> {
  const own = (run.batchId = batchIdOf(run, plan, sha256));
  const { onNewBytes = "replace", sameBytes = "skip" } = plan.source.kind === "dropped" ? plan.source : {};
  const sent = run.deliveryOrder;
  const day = dayOf(plan.fetch, deliveryName(run.request));
  if (day && !sent.startsWith(`${day}/`)) {
    run.datasetOrder = `${day}/${sent}`;
    // All days are one batch then, and the latest stands.
    if (onNewBytes === "snapshot") run.deliveryOrder = run.datasetOrder;
  }
  const { batchId, deliveryOrder, datasetOrder, twin, waiting } = await claimContent(run, sha256, lake, {
    standsAlone: async () => sameBytes === "load" || isKnownKey(run, onNewBytes, lake),
    // Such a batch never has other bytes, so no newer version can be undone.
    outranks: run.request.force && onNewBytes === "append",
  });
  const batch = await readBatch(lake, { ...run, batchId });
  Object.assign(run, { batchId, deliveryOrder, place: placeAbove(batch.floor, deliveryOrder) });
  const held = batch.published?.sha256 === sha256 ? batch.published : undefined;
  if (!held) refuseTakenBack(run, batch);
  const keepsPlace = destinationsOf(plan).some(({ hasKey }) => hasKey) && !isMovedByForce(run, plan);
  if (plan.source.kind === "monthly") run.datasetOrder = batchId;
  else if (isMovedByForce(run, plan)) run.datasetOrder = sent;
  else if (held) run.datasetOrder = await datasetOrderOf(lake, run, held);
  // A source that gives earlier bytes again has changed back.
  else if (!waiting || plan.fetch || waiting.deliveryOrder >= sent) run.datasetOrder = datasetOrder;
  else {
    run.datasetOrder = waiting.deliveryOrder;
    if (keepsPlace && (await mayHaveLoadedSince(waiting, lake)))
      run.warnings.push(
        `These bytes first came in run ${waiting.runId}, and keep that place. ${STAYS} To make them the latest, roll this run back and send them again.`,
      );
  }
  if (batchId !== own)
    run.warnings.push(
      `These bytes also came as ${twin}, and their rows belong to that batch alone.` +
        (keepsPlace ? ` ${STAY}` : run.request.force ? ` ${COUNT_BOTH}` : ""),
    );
  else if (twin !== undefined && sameBytes === "skip")
    run.warnings.push(
      `These bytes also came as ${twin}. A known key always takes its new bytes, so their rows count twice.`,
    );
  return batchId !== own;
}

/** Gives a batch back the bytes that a rollback returns to it. Another key may have brought them meanwhile. */
export async function reclaimContent(run: RunRecord, { source }: Plan, sha256: string, lake: Lake): Promise<void> {
  if (source.kind !== "dropped") return;
  const { twin } = await claimContent(run, sha256, lake, { standsAlone: () => Promise.resolve(true), outranks: false });
  if (twin !== undefined && source.sameBytes !== "load")
    run.warnings.push(`These bytes also came as ${twin}, so their rows count twice.`);
}

/** Stops a run whose bytes are what its batch already holds, under the same contract. */
export async function skipDuplicate(run: RunRecord, plan: Plan, joined: boolean, platform: Platform): Promise<void> {
  const order = runOrder(run);
  let holder: string | undefined;
  await changeBatch(platform.lake, run, ({ published, gated, settled }) => {
    const sameContract = run.request.skipIfPublished || published?.contractHash === run.contractHash;
    const sameParents = published?.parents === undefined || published.parents === versionsOf(run.parents);
    const same = published !== null && published.sha256 === contentOf(run.file) && sameContract && sameParents;
    // A run that passed the gate and then crashed may have left other rows in the warehouse. Loading mends that.
    holder = same && gated <= settled ? published.runId : undefined;
    return holder && !run.request.dryRun ? [{ type: "repeated", order }] : [];
  });
  if (!holder) return;
  // The holder may have crashed between the ledger and the catalog.
  if (!run.request.dryRun) await followLedger([run], platform, await readTable(platform.lake, run.dataset));
  const force = plan.fetch ? "`lakegate ingest --force` loads them again." : "Use --force to load it again.";
  throw skip(
    "DUPLICATE",
    `These bytes are already published, as ${run.batchId} by run ${holder}. ${joined ? COUNT_BOTH : force}`,
  );
}
