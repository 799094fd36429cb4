import { type AST, parseRegExpLiteral } from "@eslint-community/regexpp";

type Refuse = (what: string) => never;
type Range = [first: number, last: number];

const LAST_CODE_POINT = 0x10ffff;
const MAX_REPEAT = 1000;

/**
 * Rewrites a JavaScript pattern so that RE2 (DuckDB) and Java (Spark) read it as JavaScript does. The three disagree
 * on `.`, `\s`, `$` and letter case, so every character class is spelled out from what JavaScript itself matches.
 */
export function portablePattern(regex: RegExp, refuse: Refuse): string {
  if (/[mv]/.test(regex.flags)) refuse(`the m or v flag of ${String(regex)}`);
  const flags = regex.flags.replace(/[^isu]/g, "");

  const alternatives = (node: { alternatives: AST.Alternative[] }): string =>
    node.alternatives.map((alternative) => alternative.elements.map(element).join("")).join("|");

  function element(node: AST.Element): string {
    switch (node.type) {
      case "Group":
      case "CapturingGroup":
        return `(?:${alternatives(node)})`;
      case "Quantifier":
        if (Math.max(node.min, node.max === Infinity ? 0 : node.max) > MAX_REPEAT) {
          refuse(`a count above ${MAX_REPEAT} in ${String(regex)}`);
        }
        return element(node.element) + node.raw.slice(node.element.raw.length);
      case "Assertion":
        if (node.kind === "start") return "^";
        return node.kind === "end" ? "\\z" : refuse(`${node.raw} in ${String(regex)}`);
      case "Backreference":
        return refuse(`the back-reference ${node.raw} in ${String(regex)}`);
      case "Character":
        if (node.value >= 0xd800 && node.value <= 0xdfff) refuse(`an emoji without the u flag in ${String(regex)}`);
        if (!regex.ignoreCase) return character(node.value);
        return characterClass(matched(escaped(node.value, regex.unicode), flags));
      default:
        return characterClass(matched(node.raw, flags));
    }
  }

  const body = alternatives(parseRegExpLiteral(regex).pattern);
  return regex.sticky ? `^(?:${body})` : body;
}

function escaped(point: number, unicode: boolean): string {
  return unicode ? `\\u{${point.toString(16)}}` : `\\u${point.toString(16).padStart(4, "0")}`;
}

const matchedCache = new Map<string, Range[]>();

/** The code points that a one-character pattern matches. */
function matched(atom: string, flags: string): Range[] {
  const regex = new RegExp(`^${atom}$`, flags);
  const known = matchedCache.get(String(regex));
  if (known) return known;
  const ranges: Range[] = [];
  const add = (first: number, last: number): void => {
    const previous = ranges.at(-1);
    if (previous?.[1] === first - 1) previous[1] = last;
    else ranges.push([first, last]);
  };
  for (let point = 0; point <= (regex.unicode ? LAST_CODE_POINT : 0xffff); point++) {
    if (regex.test(String.fromCodePoint(point))) add(point, point);
  }
  // Without the u flag JavaScript sees halves of these characters; the engines see them whole.
  if (!regex.unicode && regex.test("\ud83d")) add(0x10000, LAST_CODE_POINT);
  matchedCache.set(String(regex), ranges);
  return ranges;
}

function characterClass(ranges: Range[]): string {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of ranges) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
  const spell = (list: Range[]): string =>
    list
      .map(([first, last]) => (first === last ? character(first) : `${character(first)}-${character(last)}`))
      .join("");
  const negate = ranges.length === 0 || (gaps.length > 0 && gaps.length < ranges.length);
  return negate ? `[^${spell(gaps)}]` : `[${spell(ranges)}]`;
}

/** Quotes are spelled in hex too, so that a pattern can stand in any SQL or DQDL string. */
function character(point: number): string {
  const text = String.fromCodePoint(point);
  if (/[\w @,:;=<>!%/]/.test(text)) return text;
  return /[.+*?()[\]{}|^$-]/.test(text) ? `\\${text}` : `\\x{${point.toString(16)}}`;
}
