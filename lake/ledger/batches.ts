// The batch half of the ledger: each batch's states, as a series.
import { readEach, requireDocument } from "../stores/documents";
import { changeSeries, isState, readSeries, type Series } from "../stores/series";
import { keys, type Lake } from "../stores/zones";
import { type BatchEvent, type BatchState, nextState, type Publication } from "./batch-state";

const BATCH_FORMAT = 2;

export type Batch = Pick<BatchState, "dataset" | "batchId">;

const upgrade = ({ claimed, ...state }: BatchState & { claimed?: string }): BatchState =>
  claimed === undefined ? state : { ...state, gated: claimed };

const readState = async (lake: Lake, key: string): Promise<BatchState> =>
  upgrade(await requireDocument<BatchState>(lake.results, key, BATCH_FORMAT));

function seriesOf(lake: Lake, { dataset, batchId }: Batch): Series<BatchState> {
  const unseen = { published: null, previousRunId: null, settled: "", gated: "" };
  const initial = { formatVersion: BATCH_FORMAT, dataset, batchId, ...unseen };
  return { store: lake.results, prefix: keys.results.batch(dataset, batchId), initial, upgrade };
}

export const readBatch = (lake: Lake, batch: Batch): Promise<BatchState> => readSeries(seriesOf(lake, batch));

/** Enters the events in one step. `events` may be a choice, which is made again if another run gets in first. */
export function changeBatch(
  lake: Lake,
  batch: Batch,
  events: BatchEvent[] | ((state: BatchState) => BatchEvent[]),
): Promise<{ before: BatchState; after: BatchState }> {
  return changeSeries(seriesOf(lake, batch), (state) => {
    const next = (Array.isArray(events) ? events : events(state)).reduce(nextState, state);
    return next === state ? undefined : next;
  });
}

export async function listBatches(lake: Lake, dataset: string): Promise<BatchState[]> {
  const stored = (await lake.results.list(keys.results.batches(dataset))).filter(isState);
  const newest = new Map(stored.map(({ key }) => [key.slice(0, key.lastIndexOf("/")), key]));
  return readEach([...newest.values()], (key) => readState(lake, key));
}

/** What each batch that stands is published from. */
export async function standingBatches(lake: Lake, dataset: string): Promise<(Publication & Batch)[]> {
  return (await listBatches(lake, dataset)).flatMap(({ batchId, published }) =>
    published ? [{ ...published, dataset, batchId }] : [],
  );
}

export const rowsIn = (batches: { rows: number }[]): number => batches.reduce((sum, { rows }) => sum + rows, 0);

/** Every state that each batch has been in, oldest first. */
export async function pastStates(lake: Lake, dataset: string, batchId?: string): Promise<BatchState[][]> {
  const prefix = batchId === undefined ? keys.results.batches(dataset) : keys.results.batch(dataset, batchId);
  const stored = (await lake.results.list(prefix)).filter(isState);
  const byBatch = new Map<string, BatchState[]>();
  for (const state of await readEach(stored, ({ key }) => readState(lake, key)))
    if (!byBatch.get(state.batchId)?.push(state)) byBatch.set(state.batchId, [state]);
  return [...byBatch.values()];
}

/** Gate notes a batch before any table is written, so a dataset with none has no tables. */
export const hasBatches = async (lake: Lake, dataset: string): Promise<boolean> =>
  (await lake.results.list(keys.results.batches(dataset))).length > 0;

/** The datasets that have a batch, whether or not they still have a contract. */
export async function ledgerDatasets(lake: Lake): Promise<string[]> {
  return [...new Set((await lake.results.list(keys.results.allBatches)).map(({ key }) => key.split("/")[1] ?? ""))];
}
