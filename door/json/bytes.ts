// JSON's values as bytes: where each ends, and its copy in a row file. Whatever is rare or doubtful is left to `Columns`.

export const LF = 10;
export const CR = 13;
export const QUOTE = 34;
export const COMMA = 44;
export const COLON = 58;
export const OPEN = 123;
export const CLOSE = 125;
export const OPEN_LIST = 91;
export const F = 102;
export const N = 110;
export const T = 116;
const TAB = 9;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const SLASH = 47;
const ZERO = 48;
const NINE = 57;
const BACKSLASH = 92;
const E = 101;
const U = 117;
const LOWER_CASE = 32;
/** Given for a position, where the value is not an ordinary one or the text ends in it. */
export const NO = -1;
/** Far enough under the limit of depth for any place that rows can have in a file. */
const MOST_LEVELS = 8;

/** By the byte after a backslash: the byte that the two stand for. */
const ESCAPED = new Uint8Array(256);
for (const letter of '"\\/bfnrt') ESCAPED[letter.charCodeAt(0)] = (JSON.parse(`"\\${letter}"`) as string).charCodeAt(0);
const HEX = Int8Array.from({ length: 256 }, (_, code) =>
  "0123456789abcdef".indexOf(String.fromCharCode(code).toLowerCase()),
);

// None of these passes the zero that ends the bytes.

export function pastSpace(bytes: Uint8Array, from: number, overLines: boolean): number {
  for (let at = from; ; at++) {
    const code = bytes[at] as number;
    if (code > SPACE || !(code === SPACE || code === TAB || (overLines && (code === LF || code === CR)))) return at;
  }
}

/**
 * Looks at four bytes at a time. Subtracting sets the top bit of the first that is a quote, a backslash or below a
 * space, and of none before it.
 */
export function pastOrdinary(view: DataView, from: number): number {
  for (let at = from; ; at += 4) {
    const word = view.getInt32(at, true);
    const under = ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101) | (word - 0x20202020);
    const found = under & ~word & 0x80808080;
    if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3);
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

function pastBare(bytes: Uint8Array, from: number, first: number): number {
  if (first === N || first === T || first === F)
    return pastWord(bytes, from, first === N ? NULL : first === T ? TRUE : FALSE);
  return pastNumber(bytes, from);
}

/** Of the `\uXXXX` at a place. */
function unitAt(bytes: Uint8Array, at: number): number {
  if (bytes[at] !== BACKSLASH || bytes[at + 1] !== U) return NO;
  let unit = 0;
  for (let index = 2; index < 6; index++) {
    const digit = HEX[bytes[at + index] as number] as number;
    if (digit < 0) return NO;
    unit = 16 * unit + digit;
  }
  return unit;
}

/** The character of one such escape, or of a pair. Not one that JSON must escape, nor half of one. */
function characterAt(bytes: Uint8Array, at: number): number {
  const unit = unitAt(bytes, at);
  if (unit < SPACE || unit === QUOTE || unit === BACKSLASH) return NO;
  if (unit < 0xd800 || unit > 0xdfff) return unit;
  const low = unit < 0xdc00 ? unitAt(bytes, at + 6) : NO;
  return low < 0xdc00 || low > 0xdfff ? NO : 0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00);
}

/** `from` is anywhere inside the string but within an escape. */
export function pastString(bytes: Uint8Array, view: DataView, from: number): number {
  for (let at = pastOrdinary(view, from); ; at = pastOrdinary(view, at)) {
    if (bytes[at] !== BACKSLASH) return bytes[at] === QUOTE ? at + 1 : NO;
    if (ESCAPED[bytes[at + 1] as number]) at += 2;
    else {
      const character = characterAt(bytes, at);
      if (character === NO) return NO;
      at += character > 0xffff ? 12 : 6;
    }
  }
}

export function pastValue(bytes: Uint8Array, view: DataView, from: number, overLines: boolean, level = 0): number {
  const first = bytes[from] as number;
  if (first === QUOTE) return pastString(bytes, view, from + 1);
  if (first !== OPEN && first !== OPEN_LIST) return pastBare(bytes, from, first);
  // Either bracket's closer is two further on.
  const closer = first + 2;
  let at = pastSpace(bytes, from + 1, overLines);
  if (level === MOST_LEVELS) return NO;
  if (bytes[at] === closer) return at + 1;
  for (; ; at = pastSpace(bytes, at + 1, overLines)) {
    if (first === OPEN) {
      at = bytes[at] === QUOTE ? pastString(bytes, view, at + 1) : NO;
      if (at === NO || bytes[(at = pastSpace(bytes, at, overLines))] !== COLON) return NO;
      at = pastSpace(bytes, at + 1, overLines);
    }
    at = pastValue(bytes, view, at, overLines, level + 1);
    if (at === NO) return NO;
    at = pastSpace(bytes, at, overLines);
    if (bytes[at] !== COMMA) return bytes[at] === closer ? at + 1 : NO;
  }
}

/** It may be wrong only in saying yes. */
export function hasListOfObjects(bytes: Uint8Array, from: number, end: number): boolean {
  for (let at = from; at < end; at++)
    if (bytes[at] === OPEN_LIST && bytes[pastSpace(bytes, at + 1, true)] === OPEN) return true;
  return false;
}

// These take what the functions above have passed, write no more bytes than they read, and give where they stopped writing.

/** With `asJson` it stays a JSON string, as `JSON.stringify` would spell it. */
export function copyUnescaped(
  bytes: Uint8Array,
  from: number,
  end: number,
  buffer: Uint8Array,
  start: number,
  asJson: boolean,
): number {
  let to = start;
  for (let at = from; at < end;) {
    const code = bytes[at] as number;
    const letter = bytes[at + 1] as number;
    if (code !== BACKSLASH) {
      buffer[to++] = code;
      at++;
    } else if (letter === U) {
      const character = characterAt(bytes, at);
      const following = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
      buffer[to++] = following === 0 ? character : (0xff80 >> following) | (character >> (6 * following));
      for (let rest = following - 1; rest >= 0; rest--) buffer[to++] = 0x80 | ((character >> (6 * rest)) & 0x3f);
      at += following === 3 ? 12 : 6;
    } else {
      if (asJson && letter !== SLASH) buffer[to++] = BACKSLASH;
      buffer[to++] = asJson ? letter : (ESCAPED[letter] as number);
      at += 2;
    }
  }
  return to;
}

/** Without the white space between its parts. */
export function copyCompact(bytes: Uint8Array, from: number, end: number, buffer: Uint8Array, start: number): number {
  let to = start;
  let inString = false;
  for (let at = from; at < end; at++) {
    const code = bytes[at] as number;
    if (inString || code > SPACE) buffer[to++] = code;
    if (code === BACKSLASH) buffer[to++] = bytes[++at] as number;
    else if (code === QUOTE) inString = !inString;
  }
  return to;
}
