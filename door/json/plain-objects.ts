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
const BACKSLASH = 92;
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

interface Key extends Known {
  /** With its quotes. */
  spelling: Uint8Array;
  /** The same, four bytes at a time, and the bits of the last four that belong to it. */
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

function pastString(bytes: Uint8Array, from: number): number {
  for (let at = from + 1; ; at++) {
    const code = bytes[at] as number;
    if (code === QUOTE) return at + 1;
    if (code < SPACE || code === BACKSLASH) return NO;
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

function inWords(spelling: Buffer): Pick<Key, "spelling" | "words" | "lastBits"> {
  const padded = Buffer.concat([spelling], 4 * Math.ceil(spelling.length / 4));
  const words = Int32Array.from({ length: padded.length / 4 }, (_, index) => padded.readInt32LE(4 * index));
  return { spelling, words, lastBits: (-1 >>> (8 * (padded.length - spelling.length))) | 0 };
}

function isAt(view: DataView, at: number, { words, lastBits }: Key): boolean {
  const last = words.length - 1;
  for (let index = 0; index < last; index++) if (view.getInt32(at + 4 * index, true) !== words[index]) return false;
  return (view.getInt32(at + 4 * last, true) & lastBits) === words[last];
}

function pastValue(bytes: Uint8Array, from: number, first: number): number {
  if (first === QUOTE) return pastString(bytes, from);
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

  private keyAt(bytes: Uint8Array, at: number, previous: Pick<Key, "next">): Key | undefined {
    if (previous.next && isAt(this.source, at, previous.next)) return previous.next;
    const end = bytes[at] === QUOTE ? pastString(bytes, at) : NO;
    if (end === NO) return undefined;
    const spelling = Buffer.from(bytes.subarray(at, end)).toString();
    const known = this.keys.has(spelling) ? undefined : this.columns.plain(spelling.slice(1, -1));
    if (known)
      this.keys.set(spelling, {
        ...known,
        ...inWords(Buffer.from(spelling)),
        next: undefined,
        held: undefined,
      });
    return (previous.next = this.keys.get(spelling));
  }

  /** Notes where each of an object's values is, and gives where the object ends. */
  private read(bytes: Uint8Array, from: number, overLines: boolean): number {
    if (bytes[from] !== OPEN) return NO;
    const object = ++this.objects;
    for (let index = 0; index < this.marks.length; index++) this.marks[index] = TEXT_MARK;
    let previous = this.start;
    for (let at = from + 1; ; at++) {
      at = pastSpace(bytes, at, overLines);
      const key = this.keyAt(bytes, at, previous);
      if (!key || this.seenIn[key.place] === object) return NO;
      at = pastSpace(bytes, at + key.spelling.length, overLines);
      if (bytes[at] !== COLON) return NO;
      const start = pastSpace(bytes, at + 1, overLines);
      const first = bytes[start] as number;
      const end = pastValue(bytes, start, first);
      if (end === NO || !this.note(key, first, start, end)) return NO;
      at = pastSpace(bytes, end, overLines);
      if (bytes[at] !== COMMA) return bytes[at] === CLOSE ? at + 1 : NO;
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
