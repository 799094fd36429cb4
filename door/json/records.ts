// The records of a JSON file: a line each, the items of a list, or objects one after another; and the rows in them.
import { quarantine } from "@lakegate/lake/stop";
import { type Cursor, cursorOver, type Scan } from "../cursor";
import { checkDepth, MAX_ROW_BYTES } from "../limits";
import { isObject, jsonValue, objectEnd } from "./scan";
import { type Bulk, cutOff, elements, items, keys, pass, pathTo, unexpected, value, type Visitor } from "./walk";

const line: Scan<{ end: number }> = (text, at, final) => {
  const lineEnd = /[\r\n]/g;
  lineEnd.lastIndex = at;
  const end = lineEnd.exec(text)?.index ?? (final ? text.length : undefined);
  return end === undefined ? undefined : { end };
};

/** A line, or the lines of an object that goes on over several, so that no object inside it passes for a row. */
const record: Scan<{ end: number }> = (text, at, final) => {
  const first = line(text, at, final);
  if (!first || text[at] !== "{") return first;
  const end = objectEnd(text, at);
  if (end === undefined) return final || text.length - at > MAX_ROW_BYTES ? first : undefined;
  if (end === null || end <= first.end) return first;
  // Two writers of one log can leave a whole row between the halves of another.
  const whole = text.slice(at, end);
  return /[\r\n]\{/.test(whole) && !isObject(whole) ? first : line(text, end, final);
};

/** Whether whole objects stand on lines of their own, as they do not inside a list, where commas follow them. */
export function isJsonLines(head: string): boolean {
  const lines = head.trim().split(/\s*[\r\n]\s*/, 20);
  const whole = lines.map(isObject);
  if (whole[0]) return lines.length > 1;
  if (/^\[\s*(\{|$)/.test(lines[0] ?? "")) return false;
  return whole.some((found, index) => found && !/^[\]},]/.test(lines[index + 1] ?? "") && !/^\{$/.test(lines[0] ?? ""));
}

export function* lineRecords(cursor: Cursor, bulk?: Bulk): Generator<string> {
  const whole = jsonValue(0);
  for (;;) {
    if (bulk) cursor.advance(bulk.lines);
    if (cursor.next() === "") return;
    const text = cursor.take(record)?.[1] ?? "";
    if (cursor.peek() === "" && !whole(text, 0, true)) throw cutOff();
    yield text;
  }
}

export function* documentRecords(cursor: Cursor, bulk?: Bulk): Generator<string> {
  while (cursor.next() !== "") {
    if (cursor.next() === "[") yield* elements(cursor, 0, bulk);
    else if (cursor.next() === "{") yield value(cursor, 0);
    else throw unexpected(cursor, "an object or a list");
  }
}

/** Finds the rows at a dotted path in each record. A list on the way is looked through. */
export class RowsAt {
  private arrivals = 0;
  private readonly passerBy: Visitor = {
    list: (path) => ({ item: (text) => text.startsWith("{") && this.unread.size < 100 && this.unread.add(path) }),
  };

  /** `unread` gathers the paths of the lists of objects that are passed by. */
  constructor(
    private readonly path: string,
    private readonly unread: Set<string>,
    private readonly bulk?: Bulk,
  ) {}

  /** A line that is not JSON goes on as it is, to be rejected. */
  *inLines(cursor: Cursor): Generator<string> {
    for (const text of lineRecords(cursor)) yield* isObject(text) ? this.inRecord(cursorOver(text), 0) : [text];
  }

  *inDocuments(cursor: Cursor): Generator<string> {
    while (cursor.next() !== "") {
      if (cursor.next() === "{") yield* this.inRecord(cursor, 0);
      else if (cursor.next() !== "[") throw unexpected(cursor, "an object or a list");
      else for (const list = items(cursor, "]"); !list.next().done;) yield* this.inRecord(cursor, 1);
    }
  }

  /** A page without its rows may be an error in their place, so it is never taken for an empty one. */
  private *inRecord(cursor: Cursor, depth: number): Generator<string> {
    const [before, start] = [this.arrivals, cursor.peek(60)];
    yield* this.descend(cursor, "", depth);
    if (this.arrivals > before) return;
    throw quarantine(
      "MISSING_COLUMNS",
      `The rows are at "${this.path}", and the JSON that starts with ${JSON.stringify(start)} has no list or object there. Mend it, or set input.rows.`,
    );
  }

  private *descend(cursor: Cursor, here: string, depth: number): Generator<string> {
    checkDepth(depth);
    const opener = cursor.next();
    if (opener !== "[" && opener !== "{") value(cursor, depth);
    else if (here === this.path) {
      this.arrivals++;
      yield* opener === "[" ? elements(cursor, depth, this.bulk) : [value(cursor, depth)];
    } else if (opener === "{") {
      for (const key of keys(cursor)) {
        const child = pathTo(here, key);
        if (`${this.path}.`.startsWith(`${child}.`)) yield* this.descend(cursor, child, depth + 1);
        else pass(cursor, child, depth + 1, this.passerBy);
      }
    } else {
      let count = 0;
      for (const list = items(cursor, "]"); !list.next().done; count++) yield* this.descend(cursor, here, depth + 1);
      if (count === 0) this.arrivals++;
    }
  }
}
