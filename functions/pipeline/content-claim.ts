// Which batch a file's bytes belong to. Under two names they become two batches only where that is meant: not because
// both arrived at once, nor because the first run has crashed and cannot be told from one that is still under way.
import { covers } from "@lakegate/lake/ledger/batch-state";
import { readBatch } from "@lakegate/lake/ledger/batches";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { findRun } from "@lakegate/lake/ledger/runs";
import { readTable } from "@lakegate/lake/ledger/tables";
import { deliveryOrderIn } from "@lakegate/lake/ledger/versions";
import { changeSeries } from "@lakegate/lake/stores/series";
import { keys, type Lake } from "@lakegate/lake/stores/zones";

const CONTENT_FORMAT = 1;
/** A feed that loads the same bytes every day would otherwise make each state longer than the last. */
const MOST_OTHERS = 20;

interface Claim {
  batchId: string | null;
  /** The newest delivery of these bytes to that batch. */
  deliveryOrder: string;
  /** The first one. */
  datasetOrder?: string;
  /** The runs that may yet put them there, and those that were turned away. */
  runIds: string[];
}

/** The newest claim, and the earlier ones of other batches. */
interface ContentState extends Claim {
  formatVersion: number;
  others?: Claim[];
}

export interface Place extends Pick<RunRecord, "batchId" | "deliveryOrder" | "datasetOrder"> {
  /** Another batch that has these bytes, or is about to. */
  twin?: string;
  /** The first sending of these bytes that was turned away, and still waits. */
  waiting?: RunRecord;
}

export interface ClaimPolicy {
  /** Asked when another batch has the bytes: whether the run gets a batch of its own all the same. */
  standsAlone(): Promise<boolean>;
  /** Whether a run that joins another batch brings its own place in the order. */
  outranks: boolean;
}

/** The claim with only the runs that are still at it, unless it has lapsed. */
async function standing(
  claim: Claim,
  { dataset, runId }: RunRecord,
  sha256: string,
  lake: Lake,
): Promise<Claim | undefined> {
  const { batchId, deliveryOrder, datasetOrder } = claim;
  if (batchId === null) return undefined;
  const others = await Promise.all(claim.runIds.filter((id) => id !== runId).map((id) => findRun(lake, id)));
  // Read after the runs, so that one that ends in between is seen here.
  const { gated, settled, published } = await readBatch(lake, { dataset, batchId });
  const mayHaveLoaded = (id: string): boolean => gated > settled && gated.endsWith(id);
  const runIds = others.flatMap((other) =>
    other && (other.status === "running" || mayHaveLoaded(other.runId)) ? [other.runId] : [],
  );
  return runIds.length > 0 || published?.sha256 === sha256
    ? { batchId, deliveryOrder, datasetOrder, runIds }
    : undefined;
}

/** Its sendings that were quarantined or failed, and that no rollback, drop or newer sending has settled since. Oldest first. */
async function turnedAway(
  { batchId, runIds }: Claim,
  dataset: string,
  sha256: string,
  lake: Lake,
): Promise<RunRecord[]> {
  const runs = (await Promise.all(runIds.map((id) => findRun(lake, id)))).flatMap((run) =>
    run?.file && !run.takesBack && (run.status === "quarantined" || run.status === "failed") ? [run] : [],
  );
  if (batchId === null || runs.length === 0) return [];
  const { settled, takenBack = [] } = await readBatch(lake, { dataset, batchId });
  const { droppedAt = "" } = await readTable(lake, dataset);
  const isTakenBack = ({ request }: RunRecord): boolean =>
    takenBack.some((one) => covers(one, sha256, request.deliveredAt));
  return runs
    .filter((run) => run.deliveryOrder > deliveryOrderIn(settled) && run.startedAt > droppedAt && !isTakenBack(run))
    .sort((a, b) => (a.deliveryOrder < b.deliveryOrder ? -1 : 1));
}

const later = (a: string, b = ""): string => (a > b ? a : b);

/**
 * Gives the batch and the place in order that the run must use. A run that joins another batch becomes a repeat of
 * that delivery: it can finish that work, but cannot outrank what came after it.
 */
export async function claimContent(run: RunRecord, sha256: string, lake: Lake, policy: ClaimPolicy): Promise<Place> {
  const { dataset, runId, request } = run;
  // One month's file given for another is a mistake for the gate to catch, not a duplicate.
  const content = request.delivery.kind === "monthly" ? `${request.delivery.month}-${sha256}` : sha256;
  const initial: ContentState = { formatVersion: CONTENT_FORMAT, batchId: null, deliveryOrder: "", runIds: [] };
  let place: Place = { batchId: run.batchId, deliveryOrder: run.deliveryOrder };

  await changeSeries(
    { store: lake.results, prefix: keys.results.content(dataset, content), initial },
    async (state) => {
      const claims = [state, ...(state.others ?? [])];
      const held = (await Promise.all(claims.map((claim) => standing(claim, run, sha256, lake)))).filter(
        (claim) => claim !== undefined,
      );
      const isOwn = ({ batchId }: Claim): boolean => batchId === run.batchId;
      const rival = held.find((claim) => !isOwn(claim));
      const twin = rival?.batchId ?? undefined;
      if (rival && twin !== undefined && !held.some(isOwn) && !(await policy.standsAlone()))
        place = {
          batchId: twin,
          twin,
          deliveryOrder: later(rival.deliveryOrder, policy.outranks ? run.deliveryOrder : ""),
        };
      else
        place = {
          batchId: run.batchId,
          twin,
          deliveryOrder: later(run.deliveryOrder, claims.find(isOwn)?.deliveryOrder),
        };

      const { batchId, deliveryOrder } = place;
      const joined = held.find((claim) => claim.batchId === batchId);
      const datasetOrder = (place.datasetOrder = joined?.datasetOrder ?? run.datasetOrder ?? run.deliveryOrder);
      const earlier = claims.find((claim) => claim.batchId === batchId);
      const waiting = earlier ? (await turnedAway(earlier, dataset, sha256, lake)).slice(0, MOST_OTHERS) : [];
      place.waiting = waiting[0];
      if (request.dryRun) return undefined;
      const runIds = [...new Set([...waiting.map((one) => one.runId), ...(joined?.runIds ?? []), runId])];
      return {
        batchId,
        deliveryOrder,
        datasetOrder,
        runIds,
        others: held.filter((claim) => claim.batchId !== batchId).slice(0, MOST_OTHERS),
      };
    },
  );
  return place;
}
