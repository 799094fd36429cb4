// Chooses the reader for a text file by what is in it. The extension only decides where the content does not.
import { rows } from "@lakegate/lake/duckdb";
import { quarantine } from "@lakegate/lake/stop";
import { findHeader } from "./csv/header";
import { readCsv } from "./csv/read";
import { csvRecord } from "./csv/record";
import { withCursor } from "./cursor";
import { isFreeText, readFreeText } from "./free-text";
import { readJson } from "./json/read";
import { isJsonLines } from "./json/records";
import { checkColumns, MAX_ROW_BYTES } from "./limits";
import { excerpt, type Table, type TextFile } from "./reader";
import { byPlace } from "./conversion";

const HEAD_LENGTH = 2 ** 20;
const JSON_EXTENSIONS = ["json", "jsonl", "ndjson"];

/** Only the end of its first line tells JSON Lines from one large object, so that is looked for as far as a row may go. */
export const headOf = (path: string): Promise<string> =>
  withCursor(path, (cursor) => {
    const head = cursor.peek(HEAD_LENGTH);
    if (!/^\s*\{\s*"/.test(head) || /[\r\n]/.test(head.trim())) return head;
    const longer = cursor.peek(MAX_ROW_BYTES + HEAD_LENGTH);
    return /[\r\n]/.test(longer.trim()) ? longer : head;
  });

export const startsAsJson = (head: string): boolean => /^\s*(\{\s*["}]|\[\s*[{\]])/.test(head);

async function readAsJson(file: TextFile): Promise<Table> {
  const table = await readJson(file);
  if (table.columns.some(({ hidden }) => !hidden)) return table;
  const relation = byPlace(table.path, table.columns.length);
  const [first] = await rows<{ line: string | null }>(
    file.connection,
    `SELECT c${table.line} AS line FROM ${relation} LIMIT 1`,
  );
  const example = excerpt(first?.line ?? "{}");
  throw quarantine("MALFORMED_FILE", `No row is a valid JSON object with keys. One is ${example}.`);
}

export async function readText(given: Omit<TextFile, "head">): Promise<Table> {
  const head = await headOf(given.path);
  const file = { ...given, head };
  const start = head.trimStart();
  if (startsAsJson(head)) return readAsJson(file);

  if (isFreeText(head, file.plan, file.extension)) return readFreeText(file);

  const header = findHeader(head, file.plan, file.extension);
  const markup = /^<[!?a-z]/i.test(start);
  const namedJson = JSON_EXTENSIONS.includes(file.extension);
  // The keys of an object can pass for a header.
  if (!markup && isJsonLines(head) && (namedJson || !header?.matches)) return readAsJson(file);
  if (header && header.matches > 0) {
    await checkFirstRow(file, header.start, header.delimiter);
    return readCsv(file, header);
  }

  const starts = `it starts with ${excerpt(start)}`;
  if (markup) {
    throw quarantine(
      "UNSUPPORTED_FORMAT",
      `The file is HTML or XML: ${starts}. Send CSV, JSON, JSON Lines or Parquet.`,
    );
  }
  if (/^[\s,;|]*$/.test(head) && head.length < HEAD_LENGTH) throw quarantine("EMPTY_FILE", "The file is blank.");
  if (namedJson && /^[[{]|^$/.test(start)) return readAsJson(file);
  if (namedJson) throw quarantine("MALFORMED_FILE", `The file is not JSON: ${starts}. Remove what is not JSON.`);
  await checkFirstRow(file, header?.start ?? 0, header?.delimiter ?? ",");
  if (!header) throw quarantine("MALFORMED_FILE", `The file has no header: ${starts}.`);
  return readCsv(file, header);
}

/** The header was found in the head of the file, and may run on past it. */
async function checkFirstRow({ path }: TextFile, start: number, delimiter: string): Promise<void> {
  await withCursor(path, (cursor) => {
    cursor.skip(start);
    checkColumns(cursor.take(csvRecord(delimiter))?.[0].fields.length ?? 0);
  });
}
