// Copies the objects that need no thought: flat, with known keys and no escapes. `Columns` reads the others.
import { type JsonKind, MARKS } from "@lakegate/contracts/drift";
import { type RowFile, SEPARATOR } from "../row-file";
import { type Columns, type Known, MARKED } from "./columns";
import type { Bulk } from "./walk";

const [TAB, LF, CR, SPACE, QUOTE, PLUS, COMMA, MINUS, POINT, ZERO, NINE] = [9, 10, 13, 32, 34, 43, 44, 45, 46, 48, 57];
const [COLON, BACKSLASH, E, F, N, T, OPEN, CLOSE, LOWER_CASE] = [58, 92, 101, 102, 110, 116, 123, 125, 32];
const [TEXT_MARK, BARE_MARK] = [MARKS.text.charCodeAt(0), MARKS.bare.charCodeAt(0)];
/** Given for a position, where the object is not plain or the text ends in it. */
const NO = -1;
const MOST_PLACES = 2048;

interface Key extends Known {
  /** With its quotes. */
  spelling: string;
  /** The key that followed it last time, and so is tried first. */
  next: Key | undefined;
  /** A kind of value that the column is known to hold. */
  held: JsonKind | undefined;
}

function pastSpace(text: string, from: number, overLines: boolean): number {
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > SPACE || !(code === SPACE || code === TAB || (overLines && (code === LF || code === CR)))) return at;
  }
  return text.length;
}

function pastString(text: string, from: number): number {
  for (let at = from + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) return at + 1;
    if (code < SPACE || code === BACKSLASH) break;
  }
  return NO;
}

function pastDigits(text: string, from: number): number {
  let at = from;
  while (at < text.length && text.charCodeAt(at) >= ZERO && text.charCodeAt(at) <= NINE) at++;
  return at > from ? at : NO;
}

const codeAt = (text: string, at: number): number => (at >= 0 && at < text.length ? text.charCodeAt(at) : NO);

function pastNumber(text: string, from: number): number {
  const first = codeAt(text, from) === MINUS ? from + 1 : from;
  let at = codeAt(text, first) === ZERO ? first + 1 : pastDigits(text, first);
  if (codeAt(text, at) === POINT) at = pastDigits(text, at + 1);
  if ((codeAt(text, at) | LOWER_CASE) !== E) return at;
  const sign = codeAt(text, at + 1);
  return pastDigits(text, sign === PLUS || sign === MINUS ? at + 2 : at + 1);
}

function pastValue(text: string, from: number, first: number): number {
  if (first === QUOTE) return pastString(text, from);
  const word = first === N ? "null" : first === T ? "true" : first === F ? "false" : undefined;
  if (word === undefined) return pastNumber(text, from);
  return text.startsWith(word, from) ? from + word.length : NO;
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

  constructor(
    private readonly columns: Columns,
    private readonly file: RowFile,
  ) {
    this.marks = new Uint8Array(columns.plan.columns.length);
  }

  readonly lines = (text: string, from: number): number => this.copy(text, from, false);
  readonly items = (text: string, from: number): number => this.copy(text, from, true);

  private copy(text: string, from: number, inList: boolean): number {
    for (let at = from; ;) {
      const end = this.read(text, pastSpace(text, at, true), inList);
      if (end === NO) return at;
      const after = pastSpace(text, end, inList);
      const code = codeAt(text, after);
      if (inList ? code !== COMMA : code !== LF && code !== CR) return at;
      this.write(text, end - at);
      at = after + 1;
    }
  }

  private keyAt(text: string, at: number, previous: Pick<Key, "next">): Key | undefined {
    if (previous.next && text.startsWith(previous.next.spelling, at)) return previous.next;
    const end = codeAt(text, at) === QUOTE ? pastString(text, at) : NO;
    if (end === NO) return undefined;
    const spelling = text.slice(at, end);
    const known = this.keys.has(spelling) ? undefined : this.columns.plain(spelling.slice(1, -1));
    // A slice would keep the whole of the text that it was cut from.
    if (known)
      this.keys.set(spelling, {
        ...known,
        spelling: Buffer.from(spelling).toString(),
        next: undefined,
        held: undefined,
      });
    return (previous.next = this.keys.get(spelling));
  }

  /** Notes where each of an object's values is, and gives where the object ends. */
  private read(text: string, from: number, overLines: boolean): number {
    if (codeAt(text, from) !== OPEN) return NO;
    const object = ++this.objects;
    for (let index = 0; index < this.marks.length; index++) this.marks[index] = TEXT_MARK;
    let previous = this.start;
    for (let at = from + 1; ; at++) {
      at = pastSpace(text, at, overLines);
      const key = this.keyAt(text, at, previous);
      if (!key || this.seenIn[key.place] === object) return NO;
      at = pastSpace(text, at + key.spelling.length, overLines);
      if (codeAt(text, at) !== COLON) return NO;
      const start = pastSpace(text, at + 1, overLines);
      const first = codeAt(text, start);
      const end = pastValue(text, start, first);
      if (end === NO || !this.note(key, first, start, end)) return NO;
      at = pastSpace(text, end, overLines);
      if (codeAt(text, at) !== COMMA) return codeAt(text, at) === CLOSE ? at + 1 : NO;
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
    this.ends[place] = isEmpty ? start : end - quotes;
    if (isEmpty || feeds === undefined) return true;
    if (first !== QUOTE) this.marks[feeds] = BARE_MARK;
    const kind = first === QUOTE ? "string" : first === T || first === F ? "boolean" : "number";
    if (key.held !== kind && column.holds?.includes(kind)) key.held = kind;
    return key.held === kind;
  }

  private write(text: string, length: number): void {
    const { file, marks, seenIn, starts, ends, objects } = this;
    const width = this.columns.all.length;
    file.reserve(3 * length + width + marks.length);
    const { buffer } = file;
    let to = file.at;
    for (let place = 0; place < width; place++) {
      buffer[to++] = SEPARATOR;
      if (place === MARKED) for (let index = 0; index < marks.length; index++) buffer[to++] = marks[index] ?? TEXT_MARK;
      else if (seenIn[place] === objects) to = file.copy(text, starts[place] ?? 0, ends[place] ?? 0, to);
    }
    file.endRow(to);
  }
}
