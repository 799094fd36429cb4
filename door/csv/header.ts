// Finds the header and the delimiter together: they are the line and the character that spell the contract's columns.
import { columnFinder, numberedNames } from "@lakegate/contracts/drift";
import type { Plan } from "@lakegate/contracts/plan";
import type { TextFile } from "../reader";
import { type CsvDialect, splitter } from "./record";

export const DELIMITERS = [",", ";", "\t", "|"];
/** Those that are read only where the contract names them. */
export const RARE_DELIMITERS = ["\x01", "\x1f", "^", "~", "¦", "§", "þ", ":", " "];
export const MOST_TITLE_LINES = 100;

export interface Header extends CsvDialect {
  names: string[];
  /** The names are the contract's, and the file's first line is a row. */
  absent?: boolean;
  /** Where it starts in the text. */
  start: number;
  /** The lines above it that say something. */
  titles: number;
  /** How many of the contract's columns it names. */
  matches: number;
}

/** The delimiter is the one that gives most rows the contract's number of fields. */
function byPosition(head: string, start: number, plan: Plan, delimiters: string[], escape?: string): Header {
  const columns = plan.columns.filter(({ fromPath }) => !fromPath);
  const fitting = (delimiter: string): number => {
    const scan = splitter({ delimiter, padded: false, escape });
    let count = 0;
    for (
      let at = start, rows = 0, row;
      at < head.length && rows < 20 && (row = scan(head, at, true));
      rows++, at = row.end
    )
      if (row.fields.length === columns.length) count++;
    return count;
  };
  const delimiter = delimiters.reduce((best, other) => (fitting(other) > fitting(best) ? other : best));
  const names = columns.map(({ name }) => name);
  return { names, delimiter, padded: false, escape, absent: true, start, titles: 0, matches: names.length };
}

export function findHeader(head: string, plan: Plan, extension: string): Header | undefined {
  const hint = /^"?sep=([^\r\n])"?[,;\t]*(?:\r\n?|\n)/i.exec(head);
  const declared = plan.input.delimiter ?? hint?.[1];
  const delimiters = declared ? [declared] : extension === "tsv" ? ["\t", ...DELIMITERS] : DELIMITERS;
  const escape = plan.input.escape === '"' ? undefined : plan.input.escape;
  if (plan.input.header === false) return byPosition(head, hint?.[0].length ?? 0, plan, delimiters, escape);
  const find = columnFinder(plan);
  const lines = /[^\r\n]+/g;
  lines.lastIndex = hint?.[0].length ?? 0;

  let best: Header | undefined;
  for (let titles = 0, line; titles <= MOST_TITLE_LINES && (line = lines.exec(head));) {
    if (/^[\s,;|]*$/.test(line[0])) continue;
    let complete = false;
    for (const delimiter of delimiters) {
      const spaced = line[0].split(delimiter).slice(1).filter(Boolean);
      const padded = delimiter !== " " && spaced.length > 0 && spaced.every((field) => field.startsWith(" "));
      const names =
        splitter({ delimiter, padded, escape })(head, line.index, true)?.fields.map((name) => name.trim()) ?? [];
      const found = new Set(numberedNames(names).map(find));
      found.delete(undefined);
      const wider = best?.start === line.index && found.size === best.matches && names.length > best.names.length;
      if (names.length > 0 && (!best || found.size > best.matches || wider)) {
        best = { names, delimiter, padded, escape, start: line.index, titles, matches: found.size };
      }
      complete ||= found.size > 1 && plan.columns.every(({ required }, index) => !required || found.has(index));
    }
    if (complete) break;
    titles++;
  }
  return best;
}

/** The setting that a file whose header does not fit seems to need. */
export function layoutHint({ head, plan, extension }: TextFile, { names, matches }: Header): string | undefined {
  const matchesWith = (delimiter: string): number =>
    findHeader(head, { ...plan, input: { delimiter } }, extension)?.matches ?? 0;
  const delimiter = [...DELIMITERS, ...RARE_DELIMITERS].find((other) => matchesWith(other) > Math.max(matches, 1));
  if (delimiter) return `Its fields seem to be parted by ${JSON.stringify(delimiter)}: set input.delimiter to that.`;
  const width = plan.columns.filter(({ fromPath }) => !fromPath).length;
  const rare = RARE_DELIMITERS.find((other) => names.length === 1 && names[0]?.split(other).length === width);
  if (matches > 0 || !(rare || names.length === width)) return undefined;
  return `Its first line looks like a row. If it has no header, set input.header to false${rare ? `, and input.delimiter to ${JSON.stringify(rare)}` : ""}.`;
}
