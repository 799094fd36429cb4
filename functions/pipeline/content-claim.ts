// Which batch a file's bytes belong to. The same bytes under two names must not become two batches, even when both
// arrive at once, or when the first run has crashed and cannot be told from one that is still under way.
import { readBatch } from "@lakegate/lake/batches";
import type { RunRecord } from "@lakegate/lake/run-record";
import { findRun } from "@lakegate/lake/runs";
import { changeSeries } from "@lakegate/lake/series";
import { keys, type Lake } from "@lakegate/lake/zones";

const CONTENT_FORMAT = 1;

interface ContentState {
  formatVersion: number;
  batchId: string | null;
  /** The newest delivery of these bytes to that batch. */
  deliveryOrder: string;
  /** The runs that may yet put them there. */
  runIds: string[];
}

/**
 * Gives the batch and the place in order that the run must use. A run whose bytes are in another batch, or on their
 * way there, becomes a repeat of that delivery: it can finish that work, but cannot outrank what came after it.
 */
export async function claimContent(
  run: RunRecord,
  sha256: string,
  lake: Lake,
): Promise<Pick<RunRecord, "batchId" | "deliveryOrder">> {
  const { dataset, runId, request } = run;
  // One month's file given for another is a mistake for the gate to catch, not a duplicate.
  const content = request.delivery.kind === "monthly" ? `${request.delivery.month}-${sha256}` : sha256;
  const initial: ContentState = { formatVersion: CONTENT_FORMAT, batchId: null, deliveryOrder: "", runIds: [] };
  let place = { batchId: run.batchId, deliveryOrder: run.deliveryOrder };

  await changeSeries(
    { store: lake.results, prefix: keys.results.content(dataset, content), initial },
    async (state) => {
      const { batchId, deliveryOrder } = state;
      const others = await Promise.all(state.runIds.filter((id) => id !== runId).map((id) => findRun(lake, id)));
      // Read after the runs, so that one that ends in between is seen here.
      const batch = batchId === null ? undefined : await readBatch(lake, dataset, batchId);
      const mayHaveLoaded = (id: string): boolean =>
        batch !== undefined && batch.claimed > batch.settled && batch.claimed.endsWith(id);
      const open = others.flatMap((other) =>
        other && (other.status === "running" || mayHaveLoaded(other.runId)) ? [other.runId] : [],
      );

      place = { batchId: run.batchId, deliveryOrder: run.deliveryOrder };
      if (batchId === run.batchId)
        place.deliveryOrder = deliveryOrder > run.deliveryOrder ? deliveryOrder : run.deliveryOrder;
      else if (batchId !== null && (open.length > 0 || batch?.published?.sha256 === sha256))
        place = { batchId, deliveryOrder };
      return request.dryRun ? undefined : { ...place, runIds: [...open, runId] };
    },
  );
  return place;
}
