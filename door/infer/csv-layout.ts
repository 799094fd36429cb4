// Finds a CSV's delimiter and header from its rows alone.
import type { Dataset } from "@lakegate/contracts/dataset";
import { plural } from "@lakegate/lake/wording";
import { DELIMITERS, MOST_TITLE_LINES, RARE_DELIMITERS } from "../csv/header";
import { type CsvDialect, splitter } from "../csv/record";
import { excerpt } from "../reader";
import { LABEL } from "../trailer";
import type { Layout } from "./layout";

const SAMPLED = MOST_TITLE_LINES + 200;

export interface Line {
  cells: string[];
  text: string;
  isWhole: boolean;
  endsParagraph: boolean;
}

const isComment = ({ text }: Line): boolean => /^\s*(#|\/\/|sep=)/i.test(text);
const isValue = (cell: string): boolean =>
  /^[-+(]?[$€£]?[.,]?\d[\d.,' ]*(e[-+]?\d+)?[ %)€]*$|^\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4}([T ]\d.*)?$|^\d\d?:\d\d/i.test(
    cell,
  );
const filled = ({ cells }: Line): string[] => cells.filter(Boolean);
const isAllWords = (line: Line): boolean => !filled(line).some(isValue);

function linesOf(head: string, dialect: CsvDialect): Line[] {
  const scan = splitter(dialect);
  const lines: Line[] = [];
  for (let at = 0; at < head.length && lines.length < SAMPLED;) {
    const lineEnd = at + head.slice(at).search(/(?<=\n|\r(?!\n))|$/);
    // A quote in a comment opens nothing.
    const record = head[at] === "#" ? scan(head.slice(0, lineEnd), at, true) : scan(head, at, true);
    const end = record?.end ?? lineEnd;
    const line = {
      cells: record?.fields.map((cell) => cell.trim()) ?? ["?"],
      text: head.slice(at, end).trim(),
      isWhole: record?.badQuote === false,
      endsParagraph: false,
    };
    const last = lines.at(-1);
    if (filled(line).length > 0) lines.push(line);
    else if (last) last.endsParagraph = true;
    at = Math.max(end, at + 1);
  }
  return lines;
}

interface Split {
  dialect: CsvDialect;
  lines: Line[];
  /** The commonest number of fields, and how many lines have it. */
  width: number;
  agreeing: number;
  /** Whether that is most of the lines, with more than one field. */
  isTable: boolean;
}

function split(head: string, dialect: CsvDialect): Split {
  const lines = linesOf(head, dialect);
  const spoken = lines.every(isComment) ? lines : lines.filter((line) => !isComment(line));
  const counts = new Map<number, number>();
  for (const { cells, isWhole } of spoken) if (isWhole) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const ranked = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  const last = spoken.at(-1)?.cells.length ?? 1;
  // Titles may outnumber the rows of a short table.
  const [width = 1, agreeing = 0] =
    (last > 1 && (counts.get(last) ?? 0) > 1 && ranked[0]?.[0] === 1 ? [last, counts.get(last)] : ranked[0]) ?? [];
  return { dialect, lines, width, agreeing, isTable: width > 1 };
}

function bestSplit(head: string, input: Dataset["input"]): Split {
  const hint = /^"?sep=([^\r\n])/i.exec(head)?.[1];
  const escapes = head.includes("\\") ? [undefined, "\\"] : [undefined];
  // Of two that agree equally well, the comma is likelier to be in the values.
  const delimiters = hint ? [hint] : input.delimiter ? [input.delimiter] : [...DELIMITERS].reverse();
  const splits = delimiters.flatMap((delimiter) =>
    escapes.map((escape) => split(head, { delimiter, padded: false, escape })),
  );
  // A rare one must split every line alike, and no common one may, as it is likelier to be in the values.
  const rare =
    hint || input.delimiter ? [] : RARE_DELIMITERS.filter((mark) => !": ".includes(mark) && head.includes(mark));
  const odd = rare
    .map((delimiter) => split(head, { delimiter, padded: false }))
    .filter(({ agreeing, lines }) => agreeing > 1 && agreeing >= lines.length - 2);
  const better = (a: Split, b: Split): number => Number(b.isTable) - Number(a.isTable) || b.agreeing - a.agreeing;
  const [best] = [...splits, ...odd].sort(better);
  return best?.isTable ? best : split(head, { delimiter: hint ?? ",", padded: false });
}

function isTitle(line: Line, next: Line | undefined, width: number): boolean {
  if (!next) return false;
  if (isComment(line))
    return !(
      line.cells.length === width &&
      width > 1 &&
      !isComment(next) &&
      (!isAllWords(next) || (/^#[^ ]/.test(line.text) && !line.text.includes(" ")))
    );
  const nextIsHeader = isAllWords(next) && filled(next).length >= filled(line).length;
  // R leaves its row names without a heading, so a header may be one short.
  if (line.cells.length < width) return line.cells.length === 1 || line.cells.length < width - 1 || isAllWords(next);
  const isSparse = filled(line).length * 2 <= width && width > 2;
  return (
    (isSparse && (nextIsHeader || filled(line).length === 1)) ||
    (line.endsParagraph && !next.endsParagraph && nextIsHeader)
  );
}

/** It is a row if it has a number or a date wherever the rows below have them, unless those count off years or places. */
function isRow(first: Line, below: Line[]): boolean {
  const mostlyValues = (at: number): boolean => {
    const cells = (below.length > 0 ? below : [first]).map((line) => line.cells[at] ?? "").filter(Boolean);
    return cells.filter(isValue).length > cells.length / 2;
  };
  const typed = first.cells.filter((cell, at) => cell !== "" && mostlyValues(at));
  const ascending = typed.length > 1 && typed.every((cell, at) => at === 0 || cell > (typed[at - 1] ?? ""));
  const periods =
    ascending &&
    typed.every((cell) => /^(19|20)\d\d(-\d\d)*$/.test(cell)) &&
    !below.some(({ cells }) => /^(19|20)\d\d\b/.test(cells.at(-1) ?? ""));
  const days =
    typed.length > 2 &&
    typed.every((cell) => /^\d+([-/.])\d+\1\d+$/.test(cell)) &&
    !below.some(({ cells }) => /^\d+([-/.])\d+\1\d+$/.test(cells.at(-1) ?? ""));
  const places = first.cells.length > 1 && first.cells.every((cell, at) => cell === String(at));
  return typed.length > 0 && typed.every(isValue) && !periods && !days && !places;
}

/** Where the header is among a table's first lines, or that there is none. */
export function headerLayout(lines: Line[], width: number, input: Dataset["input"]): Layout {
  const at = Math.max(
    0,
    lines.findIndex((line, index) => !isTitle(line, lines[index + 1], width)),
  );
  const first = lines[at];
  if (!first) return { input, guesses: [] };
  if (at === 0 && isRow(first, lines.slice(1))) {
    const guess = `There is no header, as the first line, ${excerpt(first.text)}, looks like a row (input.header). Rename the columns.`;
    return {
      input: { ...input, header: false },
      headers: first.cells.map((_, place) => `field_${place + 1}`),
      guesses: [guess],
    };
  }
  const guess = `The header is ${excerpt(first.text)}${at > 0 ? `, under ${plural(at, "line")} of titles or comments` : ""}.`;
  return { input, headers: filled(first), guesses: [guess] };
}

/** The last few lines, if they are too short for rows and do not start as the rows do. A cut row would. */
function trailerOf(tail: string[], { dialect, width }: Split): string[] {
  const lines = tail.flatMap((text) => linesOf(text, dialect));
  const lastRow = lines.findLastIndex(({ cells }) => cells.length >= width);
  const trailer = lines.slice(lastRow + 1);
  const start = ({ cells: [first = ""] }: Line): string => first.replace(/\d+/g, "9").replace(/\p{L}+/gu, "a");
  const isOdd = (line: Line): boolean => LABEL.test(line.text) || start(line) !== start(lines[lastRow] ?? line);
  return lastRow > 0 && trailer.length <= 5 && trailer.every(isOdd) ? trailer.map(({ text }) => text) : [];
}

export function csvLayout(head: string, tail: string[], input: Dataset["input"]): Layout {
  const best = bestSplit(head, input);
  const {
    dialect: { delimiter, escape },
    lines,
    width,
  } = best;
  const trailer = trailerOf(tail, best);
  const layout = headerLayout(lines, width, { ...input, escape, trailerLines: trailer.length || undefined });
  if (layout.input.header === false || !DELIMITERS.includes(delimiter)) layout.input.delimiter = delimiter;
  layout.guesses.push(
    ...(width > 1 && delimiter !== "," ? [`Fields are parted by ${JSON.stringify(delimiter)}.`] : []),
    ...(escape ? ["A backslash escapes the character after it (input.escape)."] : []),
    ...(trailer.length > 0
      ? [`The lines from ${excerpt(trailer[0] ?? "")} on are a trailer (input.trailerLines).`]
      : []),
  );
  return layout;
}
