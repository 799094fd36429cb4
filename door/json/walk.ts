// Moves through JSON that may be larger than memory.
import { quarantine, type Stop } from "@lakegate/lake/stop";
import type { BulkReader, Cursor } from "../cursor";
import { checkDepth } from "../limits";
import { excerpt } from "../reader";
import { jsonValue } from "./scan";

export const cutOff = (): Stop =>
  quarantine(
    "MALFORMED_FILE",
    "The file ends inside a JSON value: a quote or a bracket is never closed. If it was cut off, get it again from its source.",
  );

export function unexpected(cursor: Cursor, wanted: string): Stop {
  if (cursor.next() === "") return cutOff();
  return quarantine("MALFORMED_FILE", `The JSON has ${excerpt(cursor.peek(100))} where ${wanted} should be. Mend it.`);
}

export function value(cursor: Cursor, outer: number): string {
  cursor.next();
  const text = cursor.take(jsonValue(outer))?.[1];
  if (text === undefined) throw cutOff();
  if (text === "") throw unexpected(cursor, "a value");
  return text;
}

/** Stops at each item of the list or object that the cursor is at. The caller moves past the item. */
export function* items(cursor: Cursor, closer: "]" | "}"): Generator<void> {
  cursor.skip();
  while (cursor.next() !== closer) {
    yield;
    if (cursor.next() === ",") cursor.skip();
    else if (cursor.next() !== closer) throw unexpected(cursor, `a comma or ${closer}`);
  }
  cursor.skip();
}

/** Takes rows itself, many at a time, with the line end or the comma after each. Those that it leaves are yielded. */
export type Bulk = Record<"lines" | "items", BulkReader>;

export function* elements(cursor: Cursor, outer: number, bulk?: Bulk): Generator<string> {
  for (const list = items(cursor, "]"); !list.next().done;) {
    if (bulk) cursor.advance(bulk.items);
    if (cursor.next() !== "]") yield value(cursor, outer + 1);
  }
}

function keyOf(json: string): string {
  try {
    return JSON.parse(json) as string;
  } catch {
    return json.slice(1, -1);
  }
}

/** Stops at each value of the object that the cursor is at, and gives its key. */
export function* keys(cursor: Cursor): Generator<string> {
  for (const object = items(cursor, "}"); !object.next().done;) {
    if (cursor.next() !== '"') throw unexpected(cursor, "a key in double quotes");
    const key = keyOf(value(cursor, 1));
    if (cursor.next() !== ":") throw unexpected(cursor, "a colon");
    cursor.skip();
    yield key;
  }
}

export const pathTo = (parent: string, key: string): string => (parent === "" ? key : `${parent}.${key}`);

export interface Visitor {
  /** A list that is inside no other. `item` is given the text of each of its items. */
  list(path: string): { item(text: string): void };
  /** A key of the outermost object. */
  key?(key: string): void;
}

/** Moves past one value, and shows the visitor its lists. */
export function pass(cursor: Cursor, path: string, depth: number, visitor: Visitor): void {
  checkDepth(depth);
  if (cursor.next() === "[") {
    const list = visitor.list(path);
    for (const text of elements(cursor, depth)) list.item(text);
  } else if (cursor.next() === "{") {
    for (const key of keys(cursor)) {
      if (depth === 0) visitor.key?.(key);
      pass(cursor, pathTo(path, key), depth + 1, visitor);
    }
  } else value(cursor, depth);
}
