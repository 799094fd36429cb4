// Where the rows are in a JSON file: a line each, a list, a list under a key, or objects one after another.
import { columnFinder } from "@lakegate/contracts/drift";
import type { Plan } from "@lakegate/contracts/plan";
import { quarantine, type Stop } from "@lakegate/lake/stop";
import type { Cursor, Scan } from "./cursor";
import { isObject, jsonValue, members } from "./json-scan";
import { excerpt } from "./reader";

const cutOff = (): Stop =>
  quarantine(
    "MALFORMED_FILE",
    "The file ends inside a JSON value: a quote or a bracket is never closed. If it was cut off, get it again from its source.",
  );

function unexpected(cursor: Cursor, wanted: string): Stop {
  if (cursor.next() === "") return cutOff();
  return quarantine("MALFORMED_FILE", `The JSON has ${excerpt(cursor.peek(100))} where ${wanted} should be. Mend it.`);
}

function value(cursor: Cursor, outer: number): string {
  cursor.next();
  const text = cursor.take(jsonValue(outer))?.[1];
  if (text === undefined) throw cutOff();
  if (text === "") throw unexpected(cursor, "a value");
  return text;
}

/** Stops at each item of the list or object that the cursor is at. The caller moves past the item. */
function* items(cursor: Cursor, closer: "]" | "}"): Generator<void> {
  cursor.skip();
  while (cursor.next() !== closer) {
    yield;
    if (cursor.next() === ",") cursor.skip();
    else if (cursor.next() !== closer) throw unexpected(cursor, `a comma or ${closer}`);
  }
  cursor.skip();
}

function* elements(cursor: Cursor, outer: number): Generator<string> {
  for (const list = items(cursor, "]"); !list.next().done;) yield value(cursor, outer + 1);
}

/** Stops at each value of the object that the cursor is at, and gives its key. */
function* keys(cursor: Cursor): Generator<string> {
  for (const object = items(cursor, "}"); !object.next().done;) {
    if (cursor.next() !== '"') throw unexpected(cursor, "a key in double quotes");
    const key = value(cursor, 1).slice(1, -1);
    if (cursor.next() !== ":") throw unexpected(cursor, "a colon");
    cursor.skip();
    yield key;
  }
}

const line: Scan<{ end: number }> = (text, at, final) => {
  const lineEnd = /[\r\n]/g;
  lineEnd.lastIndex = at;
  const end = lineEnd.exec(text)?.index ?? (final ? text.length : undefined);
  return end === undefined ? undefined : { end };
};

/** Whether whole objects stand on lines of their own, as they do not inside a list, where commas follow them. */
export function isJsonLines(head: string): boolean {
  const lines = head.trim().split(/\s*[\r\n]\s*/, 20);
  const whole = lines.map(isObject);
  if (whole[0]) return lines.length > 1;
  if (/^\[\s*(\{|$)/.test(lines[0] ?? "")) return false;
  return whole.some((found, index) => found && !/^[\]},]/.test(lines[index + 1] ?? "") && !/^\{$/.test(lines[0] ?? ""));
}

export function* lineRecords(cursor: Cursor): Generator<string> {
  const whole = jsonValue(0);
  while (cursor.next() !== "") {
    const text = cursor.take(line)?.[1] ?? "";
    if (cursor.peek() === "" && !whole(text, 0, true)) throw cutOff();
    yield text;
  }
}

/** The key whose list holds the rows, unless the object that the cursor is at is a row itself. */
export function findWrapper(cursor: Cursor, plan: Plan): string | undefined {
  const find = columnFinder(plan);
  const own = new Set<number>();
  let [wrapper, rival, best]: [string | undefined, string | undefined, number] = [undefined, undefined, -1];
  for (const key of keys(cursor)) {
    const column = find(key);
    if (cursor.next() !== "[") {
      value(cursor, 1);
      if (column !== undefined) own.add(column);
      continue;
    }
    let [matches, sampled] = [0, 0];
    for (const text of elements(cursor, 1)) {
      if (sampled++ > 100 || !isObject(text)) continue;
      matches = Math.max(matches, members(text).filter(([name]) => find(name) !== undefined).length);
    }
    const enough = Math.max(1, Math.min(best, plan.columns.filter(({ required }) => required).length));
    if (best >= enough && matches >= enough) rival = matches > best ? wrapper : key;
    if (matches > best) [wrapper, best] = [key, matches];
  }
  if (own.size > 0 && best <= own.size) return undefined;
  if (rival === undefined) return wrapper;
  throw quarantine("AMBIGUOUS_FORMAT", `Both "${wrapper}" and "${rival}" hold rows. Send each list as its own file.`);
}

export function* documentRecords(cursor: Cursor, wrapper: string | undefined): Generator<string> {
  if (wrapper !== undefined) {
    for (const key of keys(cursor)) {
      if (cursor.next() !== "[") value(cursor, 1);
      else for (const text of elements(cursor, 1)) if (key === wrapper) yield text;
    }
    if (cursor.next() !== "") throw unexpected(cursor, "the end of the file");
  }
  while (cursor.next() !== "") {
    if (cursor.next() === "[") yield* elements(cursor, 0);
    else if (cursor.next() === "{") yield value(cursor, 0);
    else throw unexpected(cursor, "an object or a list");
  }
}
