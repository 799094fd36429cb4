import { bindColumns } from "@lakegate/contracts/drift";
import { rows } from "@lakegate/lake/duckdb";
import { quarantine, type Stop } from "@lakegate/lake/stop";
import { count } from "@lakegate/lake/wording";
import { type Cursor, withCursor } from "../cursor";
import { checkColumns } from "../limits";
import { excerpt, ownColumn, type Table, textColumn, type TextFile } from "../reader";
import type { RowFile } from "../row-file";
import { byPlace, type Converted, convertRows } from "../conversion";
import { doubtsAbout, refuseSecondHeader } from "./doubts";
import { type Header, layoutHint } from "./header";
import { plainRows } from "./plain-rows";
import { splitter } from "./record";
import { convertRegular } from "./regular";

const FORMATS: Record<string, string> = {
  ",": "CSV",
  ";": "CSV with semicolons",
  "\t": "CSV with tabs",
  "|": "CSV with pipes",
};

const cutOff = ({ rows }: RowFile, detail: string): Stop =>
  quarantine(
    "MALFORMED_FILE",
    `The file ends inside row ${count(rows + 1)}: ${detail}. If it was cut off, get it again from its source.`,
  );

const escapeHint = (text: string, { escape }: Header): string =>
  escape === undefined && text.includes('\\"') ? ' (if a backslash escapes a quote, set input.escape to "\\\\")' : "";

/** Each row's fields, then the rule and the text of a row that cannot be split into the header's columns. */
function writeRows(cursor: Cursor, header: Header, file: RowFile, inBulk: boolean): void {
  const { names, start, absent, delimiter } = header;
  const scan = splitter(header);
  const needed = names.length - [...names].reverse().findIndex(Boolean);
  const blank = (field: string): boolean => field === "" || /^[ \t]+$/.test(field);
  const plain = plainRows(delimiter.charCodeAt(0), names.length, file);
  cursor.skip(start);
  if (!absent) cursor.take(scan);
  for (;;) {
    if (inBulk) cursor.advance(plain);
    if (cursor.peek() === "") return;
    const taken = cursor.take(scan);
    if (!taken)
      throw cutOff(
        file,
        `a quote in ${excerpt(cursor.peek(100))} is never closed${escapeHint(cursor.peek(2 ** 16), header)}`,
      );
    const [{ fields, ended, badQuote }, text] = taken;
    // DOS ended files with Ctrl-Z.
    if (fields.every(blank) || text === "\x1a") continue;
    const short = fields.length < needed;
    if (short && !ended)
      throw cutOff(
        file,
        `${excerpt(text)} has ${fields.length} of ${needed} fields. If that is a trailer, set input.trailerLines`,
      );
    const cells = names.map((_, index) => fields[index] || null);
    // With no names to go by, only the count can show that the fields are in their places.
    const long = fields.length > names.length && (absent || !fields.slice(names.length).every(blank));
    if (badQuote || short || long) {
      cells.push(badQuote ? "row has its quotes in pairs" : `row has ${needed} fields`, text.replace(/\r?\n$|\r$/, ""));
    }
    file.write(cells);
  }
}

export function convertIrregular({ connection, path, folder, rowByRow }: TextFile, header: Header): Promise<Converted> {
  const inBulk = !rowByRow && !header.padded && header.escape === undefined && header.delimiter < "\x80";
  const fill = (file: RowFile): Promise<void> => withCursor(path, (cursor) => writeRows(cursor, header, file, inBulk));
  return convertRows(connection, fill, () => header.names.length + 2, folder);
}

export async function readCsv(file: TextFile, header: Header): Promise<Table> {
  const { names, delimiter, titles } = header;
  checkColumns(names.length);
  const columns = names.map((name, index) => textColumn(name || `column ${index + 1}`));
  const warnings = titles > 0 ? [`${titles} ${titles > 1 ? "lines" : "line"} above the header went unread.`] : [];
  const table = { format: FORMATS[delimiter] ?? `CSV with ${JSON.stringify(delimiter)}`, columns, delimiter, warnings };
  const named = columns.filter((_, index) => names[index]);
  if (bindColumns(file.plan, named).refusal)
    return { ...table, columns: named, path: file.path, rows: 0, hint: layoutHint(file, header) };

  const regular = file.rowByRow ? undefined : await convertRegular(file, header);
  const converted = regular ?? (await convertIrregular(file, header));
  await refuseSecondHeader(file, converted, header);
  warnings.push(...(await doubtsAbout(file, converted, header, !regular)));
  // A delimiter at the end of each line makes a column with no name and no values, which is not drift.
  for (const [index, column] of columns.entries()) {
    if (names[index]) continue;
    const sql = `SELECT 1 FROM ${byPlace(converted.path, names.length)} WHERE trim(c${index}) <> '' LIMIT 1`;
    column.hidden = (await rows(file.connection, sql)).length === 0;
  }
  if (regular) return { ...table, ...converted };
  const own = [ownColumn("fault"), ownColumn("line")];
  return { ...table, ...converted, columns: [...columns, ...own], fault: names.length, line: names.length + 1 };
}
