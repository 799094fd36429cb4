// A delivery has one place in its dataset's order, for good. Reading it again does not move it.
import type { Plan } from "@lakegate/contracts/plan";
import { type Publication, versionOf } from "@lakegate/lake/ledger/batch-state";
import { type Batch, pastStates } from "@lakegate/lake/ledger/batches";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { planOf, readRun } from "@lakegate/lake/ledger/runs";
import type { Lake } from "@lakegate/lake/stores/zones";
import { destinationsOf } from "../destinations/list";

/** The one exception, which a user asks for. */
export const isMovedByForce = ({ request }: RunRecord, plan: Plan): boolean =>
  request.force && request.replayId === undefined && destinationsOf(plan).some(({ forceMoves }) => forceMoves);

/** Before format 3 it was not stored, and is that of the run that first brought the bytes that the batch went on holding. */
export async function datasetOrderOf(lake: Lake, batch: Batch, version: Publication): Promise<string> {
  if (version.datasetOrder !== undefined) return version.datasetOrder;
  const first = await readRun(lake, versionOf(version));
  if (first.request.delivery.kind === "monthly") return first.request.delivery.month;
  const [states = []] = await pastStates(lake, batch.dataset, batch.batchId);
  const before = states[states.findIndex(({ published }) => published?.runId === first.runId) - 1]?.published;
  const isRepeat = before?.sha256 === version.sha256 && !isMovedByForce(first, await planOf(lake, first));
  return isRepeat ? datasetOrderOf(lake, batch, before) : first.deliveryOrder;
}
