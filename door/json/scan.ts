// Finds where JSON values begin and end. JSON.parse judges them, but would round a number, so values are cut as text.
import type { Scan } from "../cursor";
import { checkDepth, MAX_DEPTH } from "../limits";

/** Past the quote that closes the string, or -1. */
function stringEnd(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let slashes = 0;
    while (text[at - slashes - 1] === "\\") slashes++;
    if (slashes % 2 === 0) return at + 1;
  }
  return -1;
}

/** One value, which stands inside `outer` lists and objects. Only its quotes and brackets are looked at. */
export const jsonValue =
  (outer: number): Scan<{ end: number }> =>
  (text, from, final) => {
    let depth = 0;
    for (let at = from; at < text.length; at++) {
      const character = text[at];
      if (character === '"') {
        at = stringEnd(text, at) - 1;
        if (at < 0) return undefined;
        if (depth === 0) return { end: at + 1 };
      } else if (character === "{" || character === "[") {
        checkDepth(outer + ++depth);
      } else if (character === "}" || character === "]") {
        if (depth === 0) return { end: at };
        if (--depth === 0) return { end: at + 1 };
      } else if (depth === 0 && character === ",") {
        return { end: at };
      }
    }
    return final && depth === 0 ? { end: text.length } : undefined;
  };

/**
 * Where the object at `from` closes. Null as soon as it is clear that it never does, as on a line that was cut short
 * and is followed by others. Undefined if the text ends first.
 */
export function objectEnd(text: string, from: number): number | null | undefined {
  let [depth, last] = [0, ","];
  for (let at = from; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === '"') {
      const end = stringEnd(text, at);
      if (/[\r\n]/.test(text.slice(at, end < 0 ? undefined : end))) return null;
      if (end < 0) return undefined;
      at = end - 1;
    } else if (character === "{" || character === "[") {
      if (!"[,:".includes(last) || ++depth > MAX_DEPTH) return null;
    } else if ((character === "}" || character === "]") && --depth === 0) return at + 1;
    if (character > " ") last = character;
  }
  return undefined;
}

const member = jsonValue(1);

export function isObject(text: string): boolean {
  try {
    JSON.parse(text);
    return text.trimStart().startsWith("{");
  } catch {
    return false;
  }
}

export const unquote = (json: string): string =>
  json.includes("\\") ? (JSON.parse(json) as string) : json.slice(1, -1);

/** The keys of a valid object, each with its value as the file spells it. */
export function members(object: string): [key: string, json: string][] {
  const found: [string, string][] = [];
  for (let at = object.indexOf('"'); at >= 0;) {
    const keyEnd = stringEnd(object, at);
    const start = object.indexOf(":", keyEnd) + 1;
    const end = member(object, start, true)?.end ?? object.length;
    found.push([unquote(object.slice(at, keyEnd)), object.slice(start, end).trim()]);
    at = object.indexOf('"', end);
  }
  return found;
}

/** Without the white space between its parts. */
export const compact = (json: string): string => json.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g, "$1");
