// Copies the objects that need no thought: flat, with known keys and no escapes. `Columns` reads the others.
import { type JsonKind, MARKS } from "@lakegate/contracts/drift";
import type { BulkReader } from "../cursor";
import { type RowFile, SEPARATOR } from "../row-file";
import { type Columns, type Known, MARKED } from "./columns";
import type { Bulk } from "./walk";

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const COLON = 58;
const E = 101;
const F = 102;
const N = 110;
const T = 116;
const OPEN = 123;
const CLOSE = 125;
const LOWER_CASE = 32;
const [TEXT_MARK, BARE_MARK] = [MARKS.text.charCodeAt(0), MARKS.bare.charCodeAt(0)];
/** Given for a position, where the object is not plain or the text ends in it. */
const NO = -1;
const MOST_PLACES = 2048;
const MOST_KEYS = 8 * MOST_PLACES;

interface Key extends Known {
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

// None of these passes the zero that ends the bytes.

function pastSpace(bytes: Uint8Array, from: number, overLines: boolean): number {
  for (let at = from; ; at++) {
    const code = bytes[at] as number;
    if (code > SPACE || !(code === SPACE || code === TAB || (overLines && (code === LF || code === CR)))) return at;
  }
}

/**
 * Looks at four bytes at a time. Subtracting sets the top bit of the first that is a quote, a backslash or below a
 * space, and of none before it.
 */
function pastString(view: DataView, from: number): number {
  for (let at = from + 1; ; at += 4) {
    const word = view.getInt32(at, true);
    const under = ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101) | (word - 0x20202020);
    const found = under & ~word & 0x80808080;
    if (found === 0) continue;
    const bit = 31 - Math.clz32(found & -found);
    return ((word >> (bit - 7)) & 0xff) === QUOTE ? at + (bit >> 3) + 1 : NO;
  }
}

function pastDigits(bytes: Uint8Array, from: number): number {
  let at = from;
  while ((bytes[at] as number) >= ZERO && (bytes[at] as number) <= NINE) at++;
  return at > from ? at : NO;
}

function pastNumber(bytes: Uint8Array, from: number): number {
  const first = bytes[from] === MINUS ? from + 1 : from;
  let at = bytes[first] === ZERO ? first + 1 : pastDigits(bytes, first);
  if (at !== NO && bytes[at] === POINT) at = pastDigits(bytes, at + 1);
  if (at === NO || ((bytes[at] as number) | LOWER_CASE) !== E) return at;
  return pastDigits(bytes, bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? at + 2 : at + 1);
}

function pastWord(bytes: Uint8Array, from: number, word: Uint8Array): number {
  for (let index = 0; index < word.length; index++) if (bytes[from + index] !== word[index]) return NO;
  return from + word.length;
}

const [NULL, TRUE, FALSE] = [Buffer.from("null"), Buffer.from("true"), Buffer.from("false")];

/** With the slack after the bytes. */
const viewOf = ({ buffer, byteOffset }: Uint8Array): DataView => new DataView(buffer, byteOffset);

function keyOf({ place, feeds, column }: Known, lead: Buffer): Key {
  const { length } = lead;
  const padded = Buffer.concat([lead], 4 * Math.ceil(length / 4));
  const words = Int32Array.from({ length: padded.length / 4 }, (_, index) => padded.readInt32LE(4 * index));
  const lastBits = (-1 >>> (8 * (padded.length - length))) | 0;
  return { place, feeds, column, length, words, lastBits, next: undefined, held: undefined };
}

function isAt(view: DataView, at: number, { words, lastBits }: Key): boolean {
  const last = words.length - 1;
  for (let index = 0; index < last; index++) if (view.getInt32(at + 4 * index, true) !== words[index]) return false;
  return (view.getInt32(at + 4 * last, true) & lastBits) === words[last];
}

function pastBare(bytes: Uint8Array, from: number, first: number): number {
  if (first === N || first === T || first === F)
    return pastWord(bytes, from, first === N ? NULL : first === T ? TRUE : FALSE);
  return pastNumber(bytes, from);
}

export class PlainObjects implements Bulk {
  private readonly keys = new Map<string, Key>();
  private readonly start: Pick<Key, "next"> = { next: undefined };
  /** For each place: the number of the last object that had it, and where its value is. */
  private readonly seenIn = new Float64Array(MOST_PLACES);
  private readonly starts = new Int32Array(MOST_PLACES);
  private readonly ends = new Int32Array(MOST_PLACES);
  private readonly marks: Uint8Array;
  private objects = 0;
  private source = viewOf(new Uint8Array());
  private target = viewOf(new Uint8Array());
  private targetOf: Uint8Array | undefined;

  constructor(
    private readonly columns: Columns,
    private readonly file: RowFile,
  ) {
    this.marks = new Uint8Array(columns.plan.columns.length);
  }

  readonly lines: BulkReader = (bytes, from) => this.copy(bytes, from, false);
  readonly items: BulkReader = (bytes, from) => this.copy(bytes, from, true);

  private copy(bytes: Uint8Array, from: number, inList: boolean): number {
    this.source = viewOf(bytes);
    for (let at = from; ;) {
      const end = this.read(bytes, pastSpace(bytes, at, true), inList);
      if (end === NO) return at;
      const after = pastSpace(bytes, end, inList);
      const code = bytes[after];
      if (inList ? code !== COMMA : code !== LF && code !== CR) return at;
      this.write(end - at);
      at = after + 1;
    }
  }

  /** The key that the brace or the comma after `from` leads to. */
  private keyAt(bytes: Uint8Array, from: number, overLines: boolean, mark: number): Key | undefined {
    const marked = pastSpace(bytes, from, overLines);
    if (bytes[marked] !== mark) return undefined;
    const start = pastSpace(bytes, marked + 1, overLines);
    const end = bytes[start] === QUOTE ? pastString(this.source, start) : NO;
    const colon = end === NO ? NO : pastSpace(bytes, end, overLines);
    if (bytes[colon] !== COLON) return undefined;
    const lead = Buffer.from(bytes.subarray(from, colon + 1));
    const spelling = lead.toString();
    const isNew = !this.keys.has(spelling) && this.keys.size < MOST_KEYS;
    const known = isNew ? this.columns.plain(lead.toString("utf8", start + 1 - from, end - 1 - from)) : undefined;
    if (known) this.keys.set(spelling, keyOf(known, lead));
    return this.keys.get(spelling);
  }

  /** Notes where each of an object's values is, and gives where the object ends. */
  private read(bytes: Uint8Array, from: number, overLines: boolean): number {
    const { source, marks, seenIn } = this;
    const object = ++this.objects;
    for (let index = 0; index < marks.length; index++) marks[index] = TEXT_MARK;
    for (let at = from, previous = this.start; ;) {
      let key = previous.next;
      if (!key || !isAt(source, at, key)) {
        const after = pastSpace(bytes, at, overLines);
        if (at > from && bytes[after] === CLOSE) return after + 1;
        key = previous.next = this.keyAt(bytes, at, overLines, at === from ? OPEN : COMMA);
      }
      if (!key || seenIn[key.place] === object) return NO;
      const start = pastSpace(bytes, at + key.length, overLines);
      const first = bytes[start] as number;
      at = first === QUOTE ? pastString(source, start) : pastBare(bytes, start, first);
      if (at === NO || !this.note(key, first, start, at)) return NO;
      previous = key;
    }
  }

  /** False for a kind of value that is new to its column, which `Columns` must see. */
  private note(key: Key, first: number, start: number, end: number): boolean {
    const { place, feeds, column } = key;
    const isEmpty = first === N || (first === QUOTE && end === start + 2);
    const quotes = first === QUOTE && !column.json ? 1 : 0;
    this.seenIn[place] = this.objects;
    this.starts[place] = start + quotes;
    this.ends[place] = isEmpty ? start + quotes : end - quotes;
    if (isEmpty || feeds === undefined) return true;
    if (first !== QUOTE) this.marks[feeds] = BARE_MARK;
    const kind = first === QUOTE ? "string" : first === T || first === F ? "boolean" : "number";
    if (key.held !== kind && column.holds?.includes(kind)) key.held = kind;
    return key.held === kind;
  }

  private write(length: number): void {
    const { file, marks, seenIn, starts, ends, objects } = this;
    const width = this.columns.all.length;
    file.reserve(length + width + marks.length + 4);
    const { buffer } = file;
    if (buffer !== this.targetOf) [this.target, this.targetOf] = [viewOf(buffer), buffer];
    const { source, target } = this;
    let to = file.at;
    for (let place = 0; place < width; place++) {
      buffer[to++] = SEPARATOR;
      if (place === MARKED) for (let index = 0; index < marks.length; index++) buffer[to++] = marks[index] ?? TEXT_MARK;
      else if (seenIn[place] === objects) {
        const start = starts[place] as number;
        const size = (ends[place] as number) - start;
        // What is copied too much is written over.
        for (let at = 0; at < size; at += 4) target.setInt32(to + at, source.getInt32(start + at, true), true);
        to += size;
      }
    }
    file.endRow(to);
  }
}
