// The batch half of the ledger: which run each batch is published from.
//
// A batch's state is a series of numbered documents, and a change is the conditional creation of the next number.
// So there is no lock that a crashed run could leave behind.
import { requireDocument, serialise } from "./documents";
import { keys, type Lake } from "./zones";

export const BATCH_FORMAT = 1;

export interface Publication {
  runId: string;
  order: string;
  sha256: string;
  contractHash: string;
  rows: number;
  publishedAt: string;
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

async function latest(lake: Lake, dataset: string, batchId: string): Promise<{ state: BatchState; number: number }> {
  const prefix = keys.results.batch(dataset, batchId);
  const last = (await lake.results.list(prefix)).at(-1);
  if (last) return { state: await readState(lake, last.key), number: parseInt(last.key.slice(prefix.length), 10) };
  const unseen = { published: null, previousRunId: null, settled: "", claimed: "" };
  return { state: { formatVersion: BATCH_FORMAT, dataset, batchId, ...unseen }, number: 0 };
}

export async function readBatch(lake: Lake, dataset: string, batchId: string): Promise<BatchState> {
  return (await latest(lake, dataset, batchId)).state;
}

/**
 * Applies `change` to the newest state, again if another run got in first. `change` returns undefined to leave the
 * state alone, and then `after` is `before`.
 */
export async function changeBatch(
  lake: Lake,
  { dataset, batchId }: { dataset: string; batchId: string },
  change: (state: BatchState) => Partial<BatchState> | undefined,
): Promise<{ before: BatchState; after: BatchState }> {
  for (;;) {
    const { state: before, number } = await latest(lake, dataset, batchId);
    const changes = change(before);
    if (!changes) return { before, after: before };
    const after = { ...before, ...changes };
    const key = `${keys.results.batch(dataset, batchId)}${String(number + 1).padStart(8, "0")}.json`;
    if (await lake.results.create(key, serialise(after))) return { before, after };
  }
}

export async function listBatches(lake: Lake, dataset: string): Promise<BatchState[]> {
  const newest = new Map<string, string>();
  for (const { key } of await lake.results.list(keys.results.batches(dataset))) {
    newest.set(key.slice(0, key.lastIndexOf("/")), key);
  }
  const states: BatchState[] = [];
  const all = [...newest.values()];
  for (let start = 0; start < all.length; start += 32) {
    states.push(...(await Promise.all(all.slice(start, start + 32).map((key) => readState(lake, key)))));
  }
  return states;
}
