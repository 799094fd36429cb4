// Signs that a CSV which splits into rows may still not mean what it seems to.
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { readParquet, rows } from "@lakegate/lake/duckdb";
import { quarantine } from "@lakegate/lake/stop";
import { pieces } from "../encoding";
import { excerpt, type TextFile } from "../reader";
import { byPlace, columnNames, type Staged } from "../staging";
import type { Header } from "./header";

const TOTAL = /^(grand |sub-?)?(totals?|totale|totaal|sum|summe|gesamt|insgesamt)\b[\s:]*(\(.*\))?$/i;

async function hasNamesAsRow({ connection }: TextFile, { path }: Staged, names: string[]): Promise<boolean> {
  const known = names.filter(Boolean).map(quoteText).join(", ");
  const cells = names.flatMap((name, index) => (name ? [`c${index} IN (${known})`] : []));
  const sql = `SELECT 1 FROM ${byPlace(path, names.length)} WHERE ${cells.join(" AND ")} LIMIT 1`;
  return cells.length > 0 && (await rows(connection, sql)).length > 0;
}

/** Files joined end to end have a header in the middle, and the rows after it may be in another order. */
export async function refuseSecondHeader(file: TextFile, staged: Staged, { names, absent }: Header): Promise<void> {
  if (names.filter(Boolean).length < 2 || !(await hasNamesAsRow(file, staged, names))) return;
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

async function scan(file: TextFile, header: Header): Promise<{ quotes: boolean; escaped?: string }> {
  const pattern = oddEscape(file, header);
  const found: { quotes: boolean; escaped?: string } = { quotes: false };
  const mark = header.escape ?? "\\";
  let carried = "";
  for await (const piece of pieces(file.path)) {
    found.quotes ||= piece.includes('"');
    if (!pattern || found.escaped || !(carried || piece.includes(mark))) continue;
    const text = carried + piece.toString();
    const at = text.search(pattern);
    if (at >= 0) found.escaped = text.slice(Math.max(0, at - 20), at + 10);
    carried = text.endsWith(mark) ? text.slice(-20) : "";
  }
  return found;
}

/** Two stray quotes make one field of the rows between them, and that field then has a row's delimiters to each line. */
async function swallowedRows(
  { connection }: TextFile,
  { path }: Staged,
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

async function totalRow({ connection }: TextFile, staged: Staged, { names }: Header): Promise<string[]> {
  if (staged.rows < 2) return [];
  const cells = columnNames(names.length).join(", ");
  const sql = `SELECT coalesce(${cells}) AS first FROM ${readParquet([staged.path])} WHERE file_row_number = ${staged.rows - 1}`;
  const [last] = await rows<{ first: string | null }>(connection, sql);
  if (!last?.first || !TOTAL.test(last.first.trim())) return [];
  return [`The last row starts with ${excerpt(last.first)}, and may be a total of the others. It was read as a row.`];
}

export async function doubtsAbout(file: TextFile, staged: Staged, header: Header): Promise<string[]> {
  const { quotes, escaped } = await scan(file, header);
  const { names, escape } = header;
  const warnings = await totalRow(file, staged, header);
  if (escaped !== undefined) {
    warnings.push(
      escape === undefined
        ? `The backslash in ${excerpt(escaped)} was read as text. If backslashes are escapes, set input.escape to "\\\\"; if not, to '"'.`
        : `The escape in ${excerpt(escaped)} stands before a character that needs none, and was kept. Check input.escape.`,
    );
  }
  if (quotes && names.length > 1) warnings.push(...(await swallowedRows(file, staged, header)));
  if (names.filter(Boolean).length === 1 && (await hasNamesAsRow(file, staged, names)))
    warnings.push(
      `A row is the same as the header, ${excerpt(names.join(""))}, as if files were joined. It was read as a row.`,
    );
  return warnings;
}
