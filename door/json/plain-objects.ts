// Copies the objects that need no thought: valid, with known keys and known kinds of value. `Columns` reads the others.
import { type JsonKind, MARKS } from "@lakegate/contracts/drift";
import { type BulkReader, viewOf } from "../cursor";
import type { RowFile } from "../row-file";
import {
  CLOSE,
  COLON,
  COMMA,
  copyCompact,
  copyUnescaped,
  CR,
  F,
  hasListOfObjects,
  LF,
  N,
  NO,
  OPEN,
  OPEN_LIST,
  pastOrdinary,
  pastSpace,
  pastString,
  pastValue,
  QUOTE,
  T,
} from "./bytes";
import { type Columns, type Known, MARKED } from "./columns";
import type { Bulk } from "./walk";

const TEXT_MARK = MARKS.text.charCodeAt(0);
const BARE_MARK = MARKS.bare.charCodeAt(0);
const NESTED_MARK = MARKS.nested.charCodeAt(0);
const MOST_PLACES = 2048;
const MOST_KEYS = 8 * MOST_PLACES;

/** How a value is copied. */
const AS_IT_IS = 0;
const AS_TEXT = 1;
const AS_JSON_STRING = 2;
const COMPACTED = 3;

/** A row's object, or one inside it that a column's `path` leads through. */
interface Scope {
  prefix: string;
  /** By the bytes that lead to the value. */
  keys: Map<string, Key>;
  next: Key | undefined;
  /** The number of the last row that had it. */
  seenIn: number;
}

interface Key {
  name: string;
  /** Its value is a cell, or else an object to go into. */
  known: Known | undefined;
  inner: Scope | undefined;
  /** Of all that leads to its value: the brace or the comma, the key, the colon, and the spaces among them. */
  length: number;
  /** Those bytes, four at a time, and the bits of the last four that belong to them. */
  words: Int32Array;
  lastBits: number;
  /** The key that followed it last time, and so is tried first. */
  next: Key | undefined;
  /** A kind of value that the column is known to hold. */
  held: JsonKind | undefined;
}

const scopeOf = (prefix: string): Scope => ({ prefix, keys: new Map(), next: undefined, seenIn: 0 });

function keyOf(name: string, known: Known | undefined, inner: Scope | undefined, lead: Buffer): Key {
  const { length } = lead;
  const padded = Buffer.concat([lead], 4 * Math.ceil(length / 4));
  const words = Int32Array.from({ length: padded.length / 4 }, (_, index) => padded.readInt32LE(4 * index));
  const lastBits = (-1 >>> (8 * (padded.length - length))) | 0;
  return { name, known, inner, length, words, lastBits, next: undefined, held: undefined };
}

function isAt(view: DataView, at: number, { words, lastBits }: Key): boolean {
  const last = words.length - 1;
  for (let index = 0; index < last; index++) if (view.getInt32(at + 4 * index, true) !== words[index]) return false;
  return (view.getInt32(at + 4 * last, true) & lastBits) === words[last];
}

export class PlainObjects implements Bulk {
  private readonly outer = scopeOf("");
  private readonly scopes = new Map<string, Scope>();
  private keys = 0;
  /** For each place: the number of the last object that had it, and where its value is. */
  private readonly seenIn = new Float64Array(MOST_PLACES);
  private readonly starts = new Int32Array(MOST_PLACES);
  private readonly ends = new Int32Array(MOST_PLACES);
  private readonly ways = new Uint8Array(MOST_PLACES);
  private readonly marks: Uint8Array;
  private readonly marksView: DataView;
  private objects = 0;
  private source = viewOf(new Uint8Array());

  constructor(
    private readonly columns: Columns,
    private readonly file: RowFile,
  ) {
    const { length } = columns.plan.columns;
    this.marks = new Uint8Array(length + 3).subarray(0, length);
    this.marksView = viewOf(this.marks);
  }

  readonly lines: BulkReader = (bytes, from) => this.copy(bytes, from, false);
  readonly items: BulkReader = (bytes, from) => this.copy(bytes, from, true);

  private copy(bytes: Uint8Array, from: number, inList: boolean): number {
    this.source = viewOf(bytes);
    for (let at = from; ;) {
      this.objects++;
      for (let index = 0; index < this.marks.length; index++) this.marks[index] = TEXT_MARK;
      const end = this.read(bytes, pastSpace(bytes, at, true), inList, this.outer);
      if (end === NO) return at;
      const after = pastSpace(bytes, end, inList);
      const code = bytes[after];
      if (inList ? code !== COMMA : code !== LF && code !== CR) return at;
      this.write(bytes);
      at = after + 1;
    }
  }

  /** The key that the brace or the comma after `from` leads to. */
  private keyAt(bytes: Uint8Array, from: number, overLines: boolean, mark: number, scope: Scope): Key | undefined {
    const marked = pastSpace(bytes, from, overLines);
    if (bytes[marked] !== mark) return undefined;
    const start = pastSpace(bytes, marked + 1, overLines);
    const end = bytes[start] === QUOTE ? pastOrdinary(this.source, start + 1) : NO;
    const colon = bytes[end] === QUOTE ? pastSpace(bytes, end + 1, overLines) : NO;
    if (bytes[colon] !== COLON) return undefined;
    const lead = Buffer.from(bytes.subarray(from, colon + 1));
    const spelling = lead.toString();
    if (scope.keys.has(spelling) || this.keys === MOST_KEYS) return scope.keys.get(spelling);
    const name = scope.prefix + lead.toString("utf8", start + 1 - from, end - from);
    const known = this.columns.plain(name);
    if (!known && !this.columns.onlyLeadsOn(name)) return undefined;
    this.keys++;
    if (!known && !this.scopes.has(name)) this.scopes.set(name, scopeOf(`${name}.`));
    return scope.keys.set(spelling, keyOf(name, known, this.scopes.get(name), lead)).get(spelling);
  }

  /** Notes where each of an object's values is, and gives where the object ends. */
  private read(bytes: Uint8Array, from: number, overLines: boolean, scope: Scope): number {
    const { source } = this;
    for (let at = from, previous: Pick<Key, "next"> = scope; ;) {
      let key = previous.next;
      if (!key || !isAt(source, at, key)) {
        const after = pastSpace(bytes, at, overLines);
        if (at > from && bytes[after] === CLOSE) return after + 1;
        key = previous.next = this.keyAt(bytes, at, overLines, at === from ? OPEN : COMMA, scope);
      }
      if (!key) return NO;
      const start = pastSpace(bytes, at + key.length, overLines);
      at = key.known
        ? this.cell(bytes, start, overLines, key, key.known)
        : this.enter(bytes, start, overLines, key.inner as Scope);
      if (at === NO) return NO;
      previous = key;
    }
  }

  private enter(bytes: Uint8Array, start: number, overLines: boolean, scope: Scope): number {
    if (scope.seenIn === this.objects) return NO;
    scope.seenIn = this.objects;
    return bytes[start] === N
      ? pastValue(bytes, this.source, start, overLines)
      : this.read(bytes, start, overLines, scope);
  }

  /** Gives where the value ends. One of a kind that is new to its column is for `Columns` to see. */
  private cell(
    bytes: Uint8Array,
    start: number,
    overLines: boolean,
    key: Key,
    { place, feeds, column }: Known,
  ): number {
    const { source } = this;
    const first = bytes[start] as number;
    const isNested = first === OPEN || first === OPEN_LIST;
    let way = isNested ? COMPACTED : AS_IT_IS;
    let end: number;
    if (first !== QUOTE) end = pastValue(bytes, source, start, overLines);
    else if (bytes[(end = pastOrdinary(source, start + 1))] === QUOTE) end++;
    else {
      end = pastString(bytes, source, end);
      way = column.json ? AS_JSON_STRING : AS_TEXT;
    }
    if (end === NO || this.seenIn[place] === this.objects) return NO;
    const isEmpty = first === N || (first === QUOTE && end === start + 2);
    const quotes = first === QUOTE && !column.json ? 1 : 0;
    this.seenIn[place] = this.objects;
    this.starts[place] = start + quotes;
    this.ends[place] = isEmpty ? start + quotes : end - quotes;
    this.ways[place] = way;
    if (isEmpty) return end;
    if (feeds === undefined)
      return isNested && !this.columns.withLists.has(key.name) && hasListOfObjects(bytes, start, end) ? NO : end;
    if (first !== QUOTE) this.marks[feeds] = isNested ? NESTED_MARK : BARE_MARK;
    const kind = first === QUOTE ? "string" : isNested ? "nested" : first === T || first === F ? "boolean" : "number";
    if (key.held !== kind && column.holds?.includes(kind)) key.held = kind;
    return key.held === kind ? end : NO;
  }

  private write(bytes: Uint8Array): void {
    const { file, seenIn, starts, ends, ways, objects, source } = this;
    const width = this.columns.all.length;
    file.copy(MARKED, this.marksView, 0, this.marks.length);
    for (let place = MARKED + 1; place < width; place++) {
      const start = starts[place] as number;
      const end = ends[place] as number;
      if (seenIn[place] !== objects || end === start) continue;
      if (ways[place] === AS_IT_IS) file.copy(place, source, start, end - start);
      else this.rewrite(place, bytes, start, end);
    }
    file.endRow();
  }

  private rewrite(place: number, bytes: Uint8Array, start: number, end: number): void {
    const way = this.ways[place];
    this.file.put(place, end - start, (buffer, to) =>
      way === COMPACTED
        ? copyCompact(bytes, start, end, buffer, to)
        : copyUnescaped(bytes, start, end, buffer, to, way === AS_JSON_STRING),
    );
  }
}
