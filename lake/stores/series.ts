// State that several runs change at once is a series of numbered documents, and a change is the conditional creation
// of the next number. So there is no lock that a crashed run could leave behind.
import { requireDocument, serialise, type Versioned } from "./documents";
import type { ObjectStore } from "./object-store";
import { numbered } from "./zones";

export interface Series<T extends Versioned> {
  store: ObjectStore;
  prefix: string;
  /** The state before the first change. Its version is the newest that can be read. */
  initial: T;
}

async function latest<T extends Versioned>({
  store,
  prefix,
  initial,
}: Series<T>): Promise<{ state: T; number: number }> {
  const last = (await store.list(prefix)).at(-1);
  if (!last) return { state: initial, number: 0 };
  const state = await requireDocument<T>(store, last.key, initial.formatVersion);
  return { state, number: parseInt(last.key.slice(prefix.length), 10) };
}

export async function readSeries<T extends Versioned>(series: Series<T>): Promise<T> {
  return (await latest(series)).state;
}

/**
 * Applies `change` to the newest state, again if another run got in first. `change` gives undefined to leave the
 * state alone, and then `after` is `before`.
 */
export async function changeSeries<T extends Versioned>(
  series: Series<T>,
  change: (state: T) => Partial<T> | undefined | Promise<Partial<T> | undefined>,
): Promise<{ before: T; after: T }> {
  for (;;) {
    const { state: before, number } = await latest(series);
    const changes = await change(before);
    if (!changes) return { before, after: before };
    const after = { ...before, ...changes };
    const key = series.prefix + numbered(number + 1);
    if (await series.store.create(key, serialise(after))) return { before, after };
  }
}
