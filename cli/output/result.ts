import { count, plural, type QueryResult, type ResultColumn, type Row } from "@lakegate/client/display";
import { table } from "./table";
import { note, print } from "./terminal";

export type Format = "table" | "json" | "csv";

/** A table's columns are as wide as its widest cell, so it is held whole. */
const TABLE_ROWS = 10_000;

function jsonValue(value: string | null, { kind }: ResultColumn): string {
  if (value === null) return "null";
  const bare = kind === "number" ? /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(value) : kind !== "text";
  return bare ? value : JSON.stringify(value);
}

function csvField(value: string | null, kind: ResultColumn["kind"] = "text"): string {
  if (value === null) return "";
  // A spreadsheet would run text that starts like a formula. The apostrophe keeps it text.
  const text = kind === "text" && /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return text === "" || /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

async function printTable({ columns, pages }: QueryResult): Promise<void> {
  let rows: Row[] = [];
  for await (const page of pages) {
    rows = rows.concat(page);
    if (rows.length > TABLE_ROWS) break;
  }
  const names = columns.map(({ name }) => name);
  await print(
    table(
      names,
      rows.slice(0, TABLE_ROWS),
      columns.map(({ kind }) => kind === "number"),
    ),
  );
  note(
    rows.length > TABLE_ROWS
      ? `The first ${count(TABLE_ROWS)} rows. --csv and --json print all.`
      : plural(rows.length, "row"),
  );
}

export async function printResult(result: QueryResult, format: Format): Promise<void> {
  if (format === "table") return printTable(result);
  const { columns, pages } = result;
  const json = (row: Row): string =>
    `{${columns.map((column, at) => `${JSON.stringify(column.name)}:${jsonValue(row[at] ?? null, column)}`).join(",")}}`;
  const csv = (row: Row): string => row.map((value, at) => csvField(value, columns[at]?.kind)).join(",");
  if (format === "csv") await print(columns.map(({ name }) => csvField(name)).join(","));
  for await (const page of pages) await print(page.map(format === "csv" ? csv : json));
}
