// The batch half of the ledger: which run each batch is published from.
import { readEach, requireDocument } from "../stores/documents";
import { changeSeries, readSeries, type Series } from "../stores/series";
import { keys, type Lake } from "../stores/zones";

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
  /** Where a rollback or a rebuild loaded a version again: the run that first delivered it. */
  of?: string;
  /** Where a reference rejected rows: the versions of the parents. Under others, the same file is no duplicate. */
  parents?: string;
}

export interface TakenBack extends Pick<Publication, "runId" | "sha256"> {
  /** The rollback, and when it began. */
  by: string;
  at: string;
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
  /** The latest delivery to pass the gate and find a newer one there first. A rollback of that one uncovers it. */
  passedOver?: Publication;
  takenBack?: TakenBack[];
  /** Set by a rollback. Older deliveries sort from here on, so that they can take the place that it freed. */
  floor?: string;
  /** While nothing is published: the order that the warehouse last saw. */
  emptied?: string;
  dropped?: { by: string; at: string; held: Publication };
  /** The rows that a rebuild has ready, in place of those of the run `from`. */
  staged?: Pick<Publication, "runId" | "sha256" | "contractHash" | "rows" | "parents"> & { from: string };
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

/** Every state that each batch has been in, oldest first. */
export async function pastStates(lake: Lake, dataset: string, batchId?: string): Promise<BatchState[][]> {
  const prefix = batchId === undefined ? keys.results.batches(dataset) : keys.results.batch(dataset, batchId);
  const byBatch = new Map<string, BatchState[]>();
  for (const state of await readEach(await lake.results.list(prefix), ({ key }) => readState(lake, key))) {
    const states = byBatch.get(state.batchId) ?? [];
    states.push(state);
    byBatch.set(state.batchId, states);
  }
  return [...byBatch.values()];
}

/** The datasets that have a batch, whether or not they still have a contract. */
export async function ledgerDatasets(lake: Lake): Promise<string[]> {
  return [...new Set((await lake.results.list(keys.results.allBatches)).map(({ key }) => key.split("/")[1] ?? ""))];
}
