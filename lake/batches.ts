// The batch half of the ledger: which run each batch is published from.
import { readEach, requireDocument } from "./documents";
import { changeSeries, readSeries, type Series } from "./series";
import { keys, type Lake } from "./zones";

const BATCH_FORMAT = 1;

export interface Publication {
  runId: string;
  order: string;
  sha256: string;
  contractHash: string;
  rows: number;
  publishedAt: string;
  /** What the batch held until then. */
  replaces?: Pick<Publication, "runId" | "sha256" | "rows">;
}

export interface BatchState {
  formatVersion: number;
  dataset: string;
  batchId: string;
  published: Publication | null;
  /** The run published before it. Its files are kept for readers that are still on them. */
  previousRunId: string | null;
  /** The order of the newest run that was published, or was skipped as a duplicate of what is published. */
  settled: string;
  /** The order of the newest run that passed the gate. Above `settled`, the warehouse may hold its rows. */
  claimed: string;
}

const readState = (lake: Lake, key: string): Promise<BatchState> =>
  requireDocument<BatchState>(lake.results, key, BATCH_FORMAT);

function seriesOf(lake: Lake, dataset: string, batchId: string): Series<BatchState> {
  const unseen = { published: null, previousRunId: null, settled: "", claimed: "" };
  const initial = { formatVersion: BATCH_FORMAT, dataset, batchId, ...unseen };
  return { store: lake.results, prefix: keys.results.batch(dataset, batchId), initial };
}

export function readBatch(lake: Lake, dataset: string, batchId: string): Promise<BatchState> {
  return readSeries(seriesOf(lake, dataset, batchId));
}

export function changeBatch(
  lake: Lake,
  { dataset, batchId }: { dataset: string; batchId: string },
  change: (state: BatchState) => Partial<BatchState> | undefined,
): Promise<{ before: BatchState; after: BatchState }> {
  return changeSeries(seriesOf(lake, dataset, batchId), change);
}

export async function listBatches(lake: Lake, dataset: string): Promise<BatchState[]> {
  const newest = new Map<string, string>();
  for (const { key } of await lake.results.list(keys.results.batches(dataset))) {
    newest.set(key.slice(0, key.lastIndexOf("/")), key);
  }
  return readEach([...newest.values()], (key) => readState(lake, key));
}
