// What every kind of value shares: spaces around it, the words for no value, and the pieces of SQL to take it apart.
import { quoteText } from "@lakegate/contracts/sql/dialect";

const NO_VALUE = ["", "na", "n/a", "#n/a", "null", "none", "\\n"];

const LOOKALIKES: [typed: string, meant: string][] = [
  ["\u00a0\u2007\u2009\u202f\u3000", "     "],
  ["\u2212\u2013\u2019", "--'"],
  ["０１２３４５６７８９．，＋－／：", "0123456789.,+-/:"],
];

export const matches = (value: string, pattern: string): string => `regexp_full_match(${value}, ${quoteText(pattern)})`;

/** Makes each replacement once, in order. */
export const rewrite = (value: string, steps: [pattern: string, replacement: string][]): string =>
  steps.reduce((text, [from, to]) => `regexp_replace(${text}, ${quoteText(from)}, ${quoteText(to)})`, value);

/** Names a value inside an expression. DuckDB would otherwise work it out again at each mention within a CASE. */
export const named = (name: string, value: string, body: string): string =>
  `list_transform([${value}], lambda ${name}: ${body})[1]`;

/** The value in lower case, with ASCII for what only looks like it, and no space around it. */
export function tidy(value: string): string {
  const [typed, meant] = [0, 1].map((side) => quoteText(LOOKALIKES.map((pair) => pair[side]).join("")));
  const ascii = `CASE WHEN strlen(${value}) = length(${value}) THEN ${value} ELSE translate(${value}, ${typed}, ${meant}) END`;
  return `lower(regexp_replace(${ascii}, '^\\s+|\\s+$', '', 'g'))`;
}

/** `read` takes the tidied value, and gives NULL for one that it does not know. That one goes on as it was typed. */
export function respell(value: string, canonical: string, read: (tidied: string) => string): string {
  const absent = `_tidied IN (${NO_VALUE.map(quoteText).join(", ")})`;
  const slow = named("_tidied", tidy(value), `CASE WHEN NOT ${absent} THEN coalesce(${read("_tidied")}, ${value}) END`);
  return `CASE WHEN ${value} IS NULL OR ${canonical} THEN ${value} ELSE ${slow} END`;
}
