import type { ObjectStore } from "./object-store";

/** Every stored JSON document says which version of its format it is in. */
export interface Versioned {
  formatVersion: number;
}

export class FormatError extends Error {
  override readonly name = "FormatError";
}

export const serialise = (document: Versioned): string => `${JSON.stringify(document, null, 2)}\n`;

/** Reads a document, and refuses one that a later release wrote rather than misread it. */
export async function readDocument<T extends Versioned>(
  store: ObjectStore,
  key: string,
  newestKnown: number,
): Promise<T | undefined> {
  const body = await store.read(key);
  if (!body) return undefined;
  let document: T | null;
  try {
    document = JSON.parse(body.toString()) as T | null;
  } catch {
    document = null;
  }
  if (typeof document?.formatVersion !== "number") {
    throw new FormatError(`${store.uri(key)} is damaged: it is not JSON with a formatVersion.`);
  }
  if (document.formatVersion > newestKnown) {
    throw new FormatError(
      `${store.uri(key)} is in format ${document.formatVersion}, and this Lakegate reads up to ${newestKnown}. Upgrade Lakegate.`,
    );
  }
  return document;
}

export async function requireDocument<T extends Versioned>(
  store: ObjectStore,
  key: string,
  newestKnown: number,
): Promise<T> {
  const document = await readDocument<T>(store, key, newestKnown);
  if (!document) throw new Error(`${store.uri(key)} is missing.`);
  return document;
}

/** Writes a document, unless the one in its place is of a later release. */
export async function replaceDocument(store: ObjectStore, key: string, document: Versioned): Promise<void> {
  await readDocument(store, key, document.formatVersion);
  await store.write(key, serialise(document));
}

/** Keeps the order of the items, with a few reads under way at a time. */
export async function readEach<T, R>(items: T[], read: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (let start = 0; start < items.length; start += 32) {
    results.push(...(await Promise.all(items.slice(start, start + 32).map((item) => read(item)))));
  }
  return results;
}
