// What the ledger knows of a batch, and the one function through which that changes.
// An order is "<place> <start> <run id>". A place is a delivery's order, or after a rollback "<floor>+<that order>".

export interface Publication {
  runId: string;
  /** Among the batch's runs. */
  order: string;
  /** Among the dataset's deliveries, for good. Before format 3 it has to be worked out from the batch's past. */
  datasetOrder?: string;
  sha256: string;
  contractHash: string;
  rows: number;
  publishedAt: string;
  /** What the batch held until then. */
  replaces?: Pick<Publication, "runId" | "sha256" | "rows" | "of">;
  /** Where a rollback or a rebuild loaded a version again: the run that first delivered it. */
  of?: string;
  /** Where a reference rejected rows: the versions of the parents. Under others, the same file is no duplicate. */
  parents?: string;
}

export interface TakenBack extends Pick<Publication, "runId" | "sha256"> {
  /** The rollback, and when it began. */
  by: string;
  at: string;
  /** Of a delivery that was withdrawn before it ever stood. Other sendings of its bytes are then not meant. */
  deliveredAt?: string;
}

/** Whether a rollback meant this sending. S3's times are whole seconds, and one in the rollback's own second counts as later. */
export function covers(taken: TakenBack, sha256: string | undefined, deliveredAt: string): boolean {
  if (taken.sha256 !== sha256) return false;
  if (taken.deliveredAt) return taken.deliveredAt === deliveredAt;
  return deliveredAt < (deliveredAt.endsWith(".000Z") ? taken.at.replace(/\.\d+Z/, ".000Z") : taken.at);
}

/** The rows that a rebuild has ready, in place of those of the run `from`. */
export type Staged = Omit<Publication, "order" | "publishedAt"> & { from: string };

export interface BatchState {
  formatVersion: number;
  dataset: string;
  batchId: string;
  published: Publication | null;
  /** The run published before it. Its files are kept for readers that are still on them. */
  previousRunId: string | null;
  /** The order of the newest run that was published, or was skipped as a duplicate of what is published. */
  settled: string;
  /** The order of the newest run that passed the gate. Above `settled`, a table may hold its rows. */
  gated: string;
  /** The latest delivery to pass the gate and find a newer one there first. A rollback of that one uncovers it. */
  passedOver?: Publication;
  takenBack?: TakenBack[];
  /** Set by a rollback. Older deliveries sort from here on, so that they can take the place that it freed. */
  floor?: string;
  /** While nothing is published: the order that the tables last saw. */
  emptied?: string;
  dropped?: { by: string; at: string; held: Publication };
  staged?: Staged;
}

export type BatchEvent =
  /** A run is about to write to the tables. */
  | { type: "gated"; order: string }
  /** A sending brought nothing new. It is still the newest word, which an older one that is under way must not undo. */
  | { type: "repeated"; order: string }
  /** The same, for a key whose bytes are another batch's. It counts only while the key has given no rows. */
  | { type: "lent"; order: string }
  | { type: "passedOver"; publication: Publication }
  /** With `isInTable`, a table has already taken it as the newest. A rollback to nothing has no publication. */
  | { type: "loaded"; order: string; publication: Publication | null; isInTable: boolean }
  /** It counts even where a newer delivery has come since. */
  | { type: "takenBack"; taken: TakenBack; floor?: string }
  /** `undoes` names a drop whose batches are to come back. */
  | { type: "staged"; rows: Omit<Staged, "from">; undoes?: string }
  | { type: "unstaged" }
  /** These two leave alone a batch that a delivery has changed since they saw `held`. */
  | { type: "swapped"; held: Publication; staged: Staged; at: string }
  | { type: "dropped"; held: Publication; by: string; at: string }
  | { type: "erased"; runId: string; rowsLeft: number };

/** The run that first delivered what is published. */
export const versionOf = ({ of, runId }: Pick<Publication, "of" | "runId">): string => of ?? runId;

/** What a rebuild loads again for a batch. */
export function heldBy({ published, dropped }: BatchState, undoes?: string): Publication | undefined {
  return published ?? (dropped && dropped.by === undoes ? dropped.held : undefined);
}

export function isStaged(state: BatchState, contractHash: string, undoes?: string): boolean {
  return state.staged?.contractHash === contractHash && state.staged.from === heldBy(state, undoes)?.runId;
}

export const hasBeenLoaded = ({ published, gated }: BatchState): boolean => published !== null || gated !== "";

/** The runs whose files the batch still needs. */
export const runsInUse = ({ published, previousRunId, staged }: BatchState): string[] =>
  [published?.runId, previousRunId, staged?.runId].filter((runId) => typeof runId === "string");

const later = (a: string, b = ""): string => (a > b ? a : b);

/** Gives the state itself where the event changes nothing, as any event does the second time. */
export function nextState(state: BatchState, event: BatchEvent): BatchState {
  const { published, settled, gated, takenBack = [] } = state;
  const to = (changes: Partial<BatchState> | false): BatchState => (changes ? { ...state, ...changes } : state);
  switch (event.type) {
    case "gated":
      return to(event.order > later(gated, settled) && { gated: event.order });
    case "repeated":
      return to(event.order > settled && { settled: event.order });
    case "lent":
      return to(event.order > settled && !hasBeenLoaded(state) && { settled: event.order });
    case "passedOver":
      return to(state.passedOver?.runId !== event.publication.runId && { passedOver: event.publication });
    case "loaded": {
      const { order, publication, isInTable } = event;
      if (order <= (isInTable ? (published?.order ?? state.emptied ?? "") : settled)) return state;
      const replaces = published && {
        runId: published.runId,
        of: published.of,
        sha256: published.sha256,
        rows: published.rows,
      };
      return to({
        published: publication && { ...publication, replaces: replaces ?? undefined },
        emptied: publication ? undefined : order,
        previousRunId: published?.runId ?? null,
        settled: later(order, settled),
      });
    }
    case "takenBack": {
      const floor = later(event.floor ?? "", state.floor) || undefined;
      return to(
        takenBack.every(({ by }) => by !== event.taken.by) && { takenBack: [...takenBack, event.taken], floor },
      );
    }
    case "staged": {
      const { rows, undoes } = event;
      const held = heldBy(state, undoes);
      if (!held || versionOf(held) !== rows.of || isStaged(state, rows.contractHash, undoes)) return state;
      return to({ staged: { ...rows, from: held.runId } });
    }
    case "unstaged":
      return to(state.staged !== undefined && { staged: undefined });
    case "swapped": {
      const { held, at } = event;
      const { from: _, ...rows } = event.staged;
      if ((published ?? state.dropped?.held)?.runId !== held.runId) return state;
      return to({
        published: { ...rows, order: held.order, publishedAt: at, of: versionOf(held) },
        previousRunId: held.runId,
        staged: undefined,
        emptied: undefined,
        dropped: published ? state.dropped : undefined,
      });
    }
    case "dropped": {
      const { held, by, at } = event;
      const gone = { published: null, previousRunId: null, staged: undefined };
      return to(published?.runId === held.runId && { ...gone, emptied: held.order, dropped: { by, at, held } });
    }
    case "erased": {
      const { runId, rowsLeft: rows } = event;
      return to(published?.runId === runId && published.rows !== rows && { published: { ...published, rows } });
    }
  }
}
