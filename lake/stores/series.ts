// State that several runs change at once is a series of numbered documents, and a change is the conditional creation
// of the next number. So there is no lock that a crashed run could leave behind.
import { readDocument, requireDocument, serialise, type Versioned } from "./documents";
import type { ObjectStore } from "./object-store";
import { numbered } from "./zones";

export interface Series<T extends Versioned> {
  store: ObjectStore;
  prefix: string;
  /** The state before the first change. Its version is the newest that can be read, and the one that is written. */
  initial: T;
  /** Gives a state of an earlier version what today's has. */
  upgrade?(stored: T): T | Promise<T>;
}

/** A long series notes a recent number here, so that it need not be listed. The note may lag, or be lost. */
const BOOKMARK = "bookmark";
const BOOKMARKED_FROM = 8;

export const isState = ({ key }: { key: string }): boolean => key.endsWith(".json");

async function stored<T extends Versioned>({ store, prefix, initial }: Series<T>): Promise<[T, number]> {
  const read = (number: number): Promise<T | undefined> =>
    readDocument<T>(store, prefix + numbered(number), initial.formatVersion);
  let number = Number((await store.read(prefix + BOOKMARK))?.toString());
  for (let state = number ? await read(number) : undefined; state; number++) {
    const next = await read(number + 1);
    if (!next) return [state, number];
    state = next;
  }
  const last = (await store.list(prefix)).findLast(isState);
  if (!last) return [initial, 0];
  return [await requireDocument<T>(store, last.key, initial.formatVersion), parseInt(last.key.slice(prefix.length))];
}

async function latest<T extends Versioned>(series: Series<T>): Promise<[T, number]> {
  const [state, number] = await stored(series);
  const isOld = state.formatVersion < series.initial.formatVersion;
  return [isOld && series.upgrade ? await series.upgrade(state) : state, number];
}

export const readSeries = async <T extends Versioned>(series: Series<T>): Promise<T> => (await latest(series))[0];

/**
 * Applies `change` to the newest state, again if another run got in first. `change` gives undefined to leave the
 * state alone, and then `after` is `before`.
 */
export async function changeSeries<T extends Versioned>(
  series: Series<T>,
  change: (state: T) => Partial<T> | undefined | Promise<Partial<T> | undefined>,
): Promise<{ before: T; after: T }> {
  const { store, prefix, initial } = series;
  for (;;) {
    const [before, number] = await latest(series);
    const changes = await change(before);
    if (!changes) return { before, after: before };
    const after = { ...before, ...changes, formatVersion: initial.formatVersion };
    if (!(await store.create(prefix + numbered(number + 1), serialise(after)))) continue;
    if (number >= BOOKMARKED_FROM) await store.write(prefix + BOOKMARK, String(number + 1));
    return { before, after };
  }
}
