// The ledger's word on a dataset's table as a whole.
import type { Plan } from "@lakegate/contracts/plan";
import type { Publication, Staged } from "./batch-state";
import { pastStates } from "./batches";
import type { Volumes } from "@lakegate/contracts/volume";
import { readDocument, readEach, serialise, type Versioned } from "../stores/documents";
import { planOf } from "./runs";
import { changeSeries, readSeries, type Series } from "../stores/series";
import type { RowsByRun } from "./tasks";
import { keys, type Lake } from "../stores/zones";

const TABLE_FORMAT = 2;

export interface TableState {
  formatVersion: number;
  /** The contracts that have loaded it since it was made or rebuilt, the latest last. The first release kept no list. */
  contracts?: string[];
  /** Every destination that the dataset has had, by name, with the contract that last wrote it. Before format 3 none was kept. */
  destinations?: Record<string, { contractHash: string; removed?: true }>;
  /** Each `source.onNewBytes` that names a standing batch. While there is one, a load need not look at the others. */
  namings?: string[];
  /** For the volume rule: the latest deliveries that were published, oldest first. Without it, the runs are read. */
  latest?: (Volumes["earlier"][number] & { delivery: string })[];
  /** Of the key that its masked columns were hashed with. */
  keyCheck?: string;
  /** The latest rebuild or drop. */
  swapped?: { runId: string; at: string; contractHash: string };
  /** When it was last dropped. */
  droppedAt?: string;
  /** When the rebuild that is under way, or was cut short, began. */
  rebuildSince?: string;
  /** Deliveries that passed their rules, and did not fit the table. */
  waiting?: { runId: string; at: string }[];
  /** Of a keyed table: the run that wrote the catalog's files, its number among the loads, and the run before it. */
  exported?: { runId: string; sequence: number; previous?: string };
}

const seriesOf = (lake: Lake, dataset: string): Series<TableState> => ({
  store: lake.results,
  prefix: keys.results.table(dataset),
  initial: { formatVersion: TABLE_FORMAT },
  upgrade: ({ claims: _, modes: _modes, ...table }: TableState & { claims?: unknown; modes?: unknown }) => table,
});

export const readTable = (lake: Lake, dataset: string): Promise<TableState> => readSeries(seriesOf(lake, dataset));

export function changeTable(
  lake: Lake,
  dataset: string,
  change: Parameters<typeof changeSeries<TableState>>[1],
): Promise<{ before: TableState; after: TableState }> {
  return changeSeries(seriesOf(lake, dataset), change);
}

/** Before format 3 a stream kept no list either, so its dropped batches are left out here. */
export async function contractsOf(lake: Lake, dataset: string, { contracts }: TableState): Promise<string[]> {
  if (contracts) return contracts;
  const published = (await pastStates(lake, dataset))
    .filter((states) => !states.at(-1)?.dropped)
    .flat()
    .flatMap((state) => state.published ?? []);
  const newestFirst = published.sort((a, b) => b.publishedAt.localeCompare(a.publishedAt));
  return [...new Set(newestFirst.map(({ contractHash }) => contractHash))].reverse();
}

/** The plans that have loaded the table, the latest last. */
export async function tablePlans(lake: Lake, dataset: string, table?: TableState): Promise<Plan[]> {
  const hashes = await contractsOf(lake, dataset, table ?? (await readTable(lake, dataset)));
  return readEach(hashes, (contractHash) => planOf(lake, { dataset, contractHash }));
}

const SWAP_FORMAT = 1;

/** What a rebuild, a drop or an erasure saw before it wrote, which is what Publish records. */
export interface Swap {
  /** Of an erasure: the rows that are left in the catalog's files of each run. */
  left?: RowsByRun;
  /** A stream has listed the batches again, as its job met them. */
  isInTurn?: true;
  batches: { batchId: string; held: Publication; staged?: Staged }[];
}

export const findSwap = (lake: Lake, runId: string): Promise<Swap | undefined> =>
  readDocument<Swap & Versioned>(lake.results, keys.results.swap(runId), SWAP_FORMAT);

export const writeSwap = (lake: Lake, runId: string, swap: Swap): Promise<void> =>
  lake.results.write(keys.results.swap(runId), serialise({ formatVersion: SWAP_FORMAT, ...swap }));
