// Takes a stream's files through the one door, and writes their rows in the layout of contracts/stream.ts.
import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { extname, join } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import type { Drift } from "@lakegate/contracts/drift";
import type { Erasures } from "@lakegate/contracts/erasures";
import type { Plan } from "@lakegate/contracts/plan";
import { sourceText } from "@lakegate/contracts/sql/casts";
import { DIALECTS } from "@lakegate/contracts/sql/dialect";
import { admit } from "@lakegate/door/admit";
import { isFreeText, readFields } from "@lakegate/door/free-text";
import type { Doubts } from "@lakegate/door/spellings/doubts";
import { settleSpellings } from "@lakegate/door/spellings/index";
import { byPlace, columnNames, convert, convertRows } from "@lakegate/door/conversion";
import { landingParts } from "@lakegate/lake/ledger/landing";
import { quarantine } from "@lakegate/lake/stop";
import { refuseUnread } from "../erasure/list";

type Cells = (string | null)[];

/** Rows are gathered in memory. */
const MOST_BYTES = 16 * 2 ** 20;
const MOST_ROWS = 2_000_000;

export interface FileRows {
  /** The canonical cells are null where they have yet to be worked out. */
  rows: Cells[];
  /** How many of the file's rows come before these. */
  from?: number;
  drift: Drift[];
  warnings: string[];
}

export function readSmallFile(path: string): Buffer {
  if (statSync(path).size > MOST_BYTES)
    throw quarantine("LIMIT_EXCEEDED", "A stream takes files of up to 16 MiB. Split this one.");
  return readFileSync(path);
}

export async function rowsOf(
  connection: DuckDBConnection,
  plan: Plan,
  file: { key: string; path: string; bytes: Buffer },
  scratch: string,
  erasures?: Erasures,
): Promise<FileRows> {
  // Plain text needs none of the door's unpacking and decoding, nor a Parquet file of its own.
  const text = file.bytes.length < 2 ** 20 && isUtf8(file.bytes) ? file.bytes.toString().replace(/^\ufeff/, "") : "";
  const isPlain = !plan.columns.some(({ fromPath }) => fromPath) && !plan.input.trailerLines && !plan.input.nullText;
  if (isPlain && !/[^\P{Cc}\t\r\n]/u.test(text) && isFreeText(text, plan, extname(file.key).slice(1).toLowerCase())) {
    const { values, fault } = readFields(text, plan);
    return { rows: [[...values, ...values.map(() => null), fault, fault && text, null]], drift: [], warnings: [] };
  }
  const folder = await mkdtemp(join(scratch, "file-"));
  try {
    const { binding, path, rows, warnings } = await admit(connection, {
      path: file.path,
      name: landingParts(file.key).name,
      plan,
      folder,
    });
    if (binding.refusal) throw quarantine(binding.refusal.reason, binding.refusal.message);
    refuseUnread(plan, erasures, binding);
    if (rows > MOST_ROWS)
      throw quarantine("LIMIT_EXCEEDED", "A stream takes files of up to 2 million rows. Split this one.");
    if (rows === 0) throw quarantine("EMPTY_FILE", "The file has no rows.");
    const { source, places, conversion: { canonical = [], fault, line, marks } = {} } = binding;
    const cell = (place: number | null | undefined): string =>
      sourceText(DIALECTS.duckdb, `c${place}`, source[place ?? -1]?.kind ?? "null");
    // The empty text marks a value that the door has settled as none.
    const settled = places.map((place, at) => `coalesce(${cell(canonical[at] ?? place)}, '')`);
    const cells = [...places.map(cell), ...settled, ...[fault, line, marks].map(cell)];
    await connection.run("SET preserve_insertion_order = true");
    const read = await connection.runAndReadAll(`SELECT ${cells.join(", ")} FROM ${byPlace(path, source.length)}`);
    return { rows: read.getRowsJS() as Cells[], drift: binding.drift, warnings };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** One Parquet file. A stream's contract fixes its spellings, so no file has a say in how another is read. */
export async function gather(
  connection: DuckDBConnection,
  plan: Plan,
  runId: string,
  files: { name: string; rows: Cells[]; from?: number }[],
  folder: string,
  doubts: Doubts,
): Promise<string> {
  const n = plan.columns.length;
  const width = 2 * n + 3;
  const all = files.flatMap(({ name, rows, from = 0 }, file) =>
    rows.map((cells, row) => [...cells, runId, name, String(file), String(from + row + 1)]),
  );
  const gathered = await convertRows(
    connection,
    (file) => all.forEach((cells) => file.write(cells)),
    () => width + 4,
    folder,
  );
  const open = plan.columns.map(
    (_, at) => `CASE WHEN c${n + at} IS NULL AND c${2 * n} IS NULL THEN c${at} END AS t${at}`,
  );
  const relation = `(SELECT *, ${open.join(", ")} FROM ${byPlace(gathered.path, width + 4)})`;
  const columns = plan.columns.map((column, at) => ({ sql: `t${at}`, name: column.name, column }));
  // Each of these values is a file of its own, so two currencies among them are not two in one file.
  const input = { ...plan.input, mixedCurrencies: true };
  const spelled = await settleSpellings(connection, { relation, columns, input, doubts });
  const cells = columnNames(width).map((name, place) => {
    const at = place - n;
    return `${at >= 0 && at < n ? `nullif(coalesce(${name}, ${spelled[at] ?? `t${at}`}), '')` : name} AS s${place}`;
  });
  const origin = `{run: c${width}, name: c${width + 1}, file: CAST(c${width + 2} AS INTEGER), position: CAST(c${width + 3} AS BIGINT)}`;
  return (await convert(connection, `SELECT ${cells.join(", ")}, ${origin} AS _position FROM ${relation}`, folder))
    .path;
}
