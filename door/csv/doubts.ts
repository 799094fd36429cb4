// Signs that a CSV which splits into rows may still not mean what it seems to.
import { columnFinder } from "@lakegate/contracts/drift";
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { readParquet, rows } from "@lakegate/lake/duckdb";
import { quarantine } from "@lakegate/lake/stop";
import { pieces } from "../encoding";
import { excerpt, type TextFile } from "../reader";
import { byPlace, columnNames, type Converted } from "../conversion";
import type { Header } from "./header";

export const TOTAL = /^(grand |sub-?)?(totals?|totale|totaal|sum|summe|gesamt|insgesamt|closing balance)\b/i;

async function hasNamesAsRow({ connection }: TextFile, { path }: Converted, names: string[]): Promise<boolean> {
  const known = names
    .filter(Boolean)
    .map((name) => quoteText(name.toLowerCase()))
    .join(", ");
  // A file that was joined on may have brought its own byte-order mark.
  const bare = (index: number): string =>
    index > 0 ? `c${index}` : `CASE WHEN c0 >= chr(65279) THEN trim(c0, chr(65279) || '"') ELSE c0 END`;
  const cells = names.flatMap((name, index) => (name ? [`lower(${bare(index)}) IN (${known})`] : []));
  const any = async (tests: string[]): Promise<boolean> =>
    (await rows(connection, `SELECT 1 FROM ${byPlace(path, names.length)} WHERE ${tests.join(" AND ")} LIMIT 1`))
      .length > 0;
  // One column settles nearly every file.
  return cells.length > 0 && (await any(cells.slice(0, 1))) && (await any(cells));
}

/** Files joined end to end have a header in the middle, and the rows after it may be in another order. */
export async function refuseSecondHeader(
  file: TextFile,
  converted: Converted,
  { names, absent }: Header,
): Promise<void> {
  if (names.filter(Boolean).length < 2 || !(await hasNamesAsRow(file, converted, names))) return;
  throw quarantine(
    "MALFORMED_FILE",
    absent
      ? "The file has a header, and the contract's input.header is false. Remove one or the other."
      : "The file has a second header among its rows, as if files were joined. Send them one by one.",
  );
}

const literally = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** A backslash that may be an escape, or else an escape before a character that has no meaning after one. */
function oddEscape({ plan }: TextFile, { delimiter, escape }: Header): RegExp | undefined {
  const special = `${literally(delimiter)}"\\r\\n`;
  if (escape !== undefined) {
    const mark = literally(escape);
    return new RegExp(`(?<!${mark})(?:${mark}${mark})*${mark}[^${special}${mark}'nrt0N]`);
  }
  // Databases write tabs and line breaks as letters, and not with commas between the fields.
  return plan.input.escape === undefined
    ? new RegExp(`\\\\[${special}${/[,;]/.test(delimiter) ? "" : "\\\\nrt"}]`)
    : undefined;
}

interface Signs {
  quotes: boolean;
  lines: number;
  nulls: boolean;
  escaped?: string;
}

async function scan(file: TextFile, header: Header): Promise<Signs> {
  const pattern = oddEscape(file, header);
  const found: Signs = { quotes: false, lines: 0, nulls: false };
  const mark = header.escape ?? "\\";
  let [carried, isOpen] = ["", false];
  for await (const piece of pieces(file.path)) {
    found.quotes ||= piece.includes('"');
    for (let at = piece.indexOf(10); at >= 0; at = piece.indexOf(10, at + 1)) found.lines++;
    isOpen = piece.at(-1) !== 10;
    if (!(carried || piece.includes(mark))) continue;
    const text = carried + piece.toString();
    const at = pattern && !found.escaped ? text.search(pattern) : -1;
    if (at >= 0)
      found.escaped = (/[^\r\n]{0,20}$/.exec(text.slice(Math.max(0, at - 20), at))?.[0] ?? "") + text.slice(at, at + 4);
    found.nulls ||= text.includes("\\N");
    carried = text.endsWith(mark) ? text.slice(-20) : "";
  }
  return { ...found, lines: found.lines + Number(isOpen) };
}

/** In a column of any other type it means no value already. */
async function keptNulls({ connection, plan }: TextFile, { path }: Converted, { names }: Header): Promise<string[]> {
  const find = columnFinder(plan);
  const texts = names.flatMap((name, place) =>
    plan.columns[find(name) ?? -1]?.type.kind === "text" ? [`c${place}`] : [],
  );
  const sql = `SELECT 1 FROM ${byPlace(path, names.length)} WHERE '\\N' IN (${texts.join(", ")}) LIMIT 1`;
  if (texts.length === 0 || (await rows(connection, sql)).length === 0) return [];
  return [
    'A field is \\N, as databases write NULL, and was kept as text. If it is NULL, set input.nullText to ["\\\\N"].',
  ];
}

/** Two stray quotes make one field of the rows between them, and that field then has a row's delimiters to each line. */
async function swallowedRows(
  { connection }: TextFile,
  { path }: Converted,
  { names, delimiter }: Header,
): Promise<string[]> {
  const times = (value: string, part: string): string =>
    `(length(${value}) - length(replace(${value}, ${quoteText(part)}, '')))`;
  const suspects = columnNames(names.length).map(
    (cell) =>
      `CASE WHEN contains(${cell}, chr(10)) THEN CASE WHEN ${times(cell, delimiter)} = ${names.length - 1} * ${times(cell, "\n")} THEN ${cell} END END`,
  );
  const sql = `SELECT coalesce(${suspects.join(", ")}) AS field FROM ${byPlace(path, names.length)} WHERE field IS NOT NULL LIMIT 1`;
  const [found] = await rows<{ field: string }>(connection, sql);
  return found
    ? [
        `The quoted field ${excerpt(found.field)} looks like several rows. If it is, its quotes are strays, and must be doubled.`,
      ]
    : [];
}

async function trailerRow(
  { connection }: TextFile,
  converted: Converted,
  { names }: Header,
  hasFaults: boolean,
): Promise<string[]> {
  if (converted.rows < 2) return [];
  const cells = `coalesce(${columnNames(names.length).join(", ")}) AS first, ${hasFaults ? `c${names.length}` : "NULL"} AS fault`;
  const place = (row: number): string =>
    `SELECT ${cells}, ${row} AS place FROM ${readParquet([converted.path])} WHERE file_row_number = ${row}`;
  const ends = [...new Set([0, ...[3, 2, 1].map((back) => Math.max(0, converted.rows - back))])];
  const found = await rows<{ first: string | null; fault: string | null }>(
    connection,
    `${ends.map(place).join(" UNION ALL ")} ORDER BY place`,
  );
  const last = found.at(-1);
  const isShort = last?.first && last.fault?.endsWith("fields") && found.at(-2)?.fault !== last.fault;
  return [
    ...totalWarnings(found.map(({ first }) => first)),
    ...(isShort
      ? [
          `The last row, which starts with ${excerpt(last.first ?? "")}, was rejected. If it is a trailer, set input.trailerLines.`,
        ]
      : []),
  ];
}

/** Given the first cells of a table's first and last rows. Where all are totals, that is what its rows are. */
export function totalWarnings(firsts: (string | null | undefined)[]): string[] {
  const totals = firsts.filter((first) => TOTAL.test(first?.trim() ?? ""));
  if (totals.length === 0 || totals.length === firsts.length) return [];
  return [
    `A row starts with ${excerpt(totals[0] ?? "")}, and may be a total of the others. If it is, and is at the end, set input.trailerLines.`,
  ];
}

export async function doubtsAbout(
  file: TextFile,
  converted: Converted,
  header: Header,
  hasFaults: boolean,
): Promise<string[]> {
  const { quotes, lines, escaped, nulls } = await scan(file, header);
  const { names, escape } = header;
  const warnings = await trailerRow(file, converted, header, hasFaults);
  if (escaped !== undefined) {
    // An excerpt would add backslashes of its own.
    const asWritten = `…${escaped.replace(/\p{Cc}/gu, " ")}…`;
    warnings.push(
      escape === undefined
        ? `The backslash in ${asWritten} was read as text. If backslashes are escapes, set input.escape to "\\\\"; if not, to '"'.`
        : `The escape in ${asWritten} stands before a character that needs none, and was kept. Check input.escape.`,
    );
  }
  if (nulls && !file.plan.input.nullText && escape === undefined)
    warnings.push(...(await keptNulls(file, converted, header)));
  // Where each line is a row, no field has a line break.
  if (quotes && lines > converted.rows + Number(!header.absent) && names.length > 1)
    warnings.push(...(await swallowedRows(file, converted, header)));
  if (names.filter(Boolean).length === 1 && (await hasNamesAsRow(file, converted, names)))
    warnings.push(
      `A row is the same as the header, ${excerpt(names.join(""))}, as if files were joined. It was read as a row.`,
    );
  return warnings;
}
