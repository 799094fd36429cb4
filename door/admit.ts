// The one door: every delivery comes in here, and leaves as Parquet.
import { mkdtemp, stat } from "node:fs/promises";
import { join } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { bindColumns, type Binding } from "@lakegate/contracts/drift";
import { keyValue } from "@lakegate/contracts/key-values";
import type { Plan } from "@lakegate/contracts/plan";
import { quarantine, Stop } from "@lakegate/lake/stop";
import { combine, type ReadPart } from "./combine";
import { type Content, type Part, unpack } from "./containers/unpack";
import { asUtf8 } from "./encoding";
import { Allowance, checkParts } from "./limits";
import { checkReadable } from "./parquet/describe";
import { readParquetFile } from "./parquet/read";
import { type Table, textColumn } from "./reader";
import { type Bound, respell } from "./respell";
import type { Doubts } from "./spellings/doubts";
import { convertRows } from "./conversion";
import { readText } from "./text";
import { withoutTrailer } from "./trailer";
import { readWorkbook } from "./workbook/read";
import { checkZeroRuns } from "./zero-runs";

export interface Arrival extends Part {
  /** For a delivery in parts, which `path` is then only the marker of. */
  parts?: Part[];
  plan: Plan;
  /** Scratch space. */
  folder: string;
  /** By default, now. */
  deliveredAt?: Date;
  forSpark?: boolean;
  rowByRow?: boolean;
}

export interface Admitted {
  /** A Parquet file: the delivery itself, unless it was `converted`. */
  path: string;
  bytes: number;
  converted: boolean;
  /** How it was read, in words. */
  format: string;
  rows: number;
  /** Its `source` lists the columns of that Parquet file. */
  binding: Binding;
  warnings: string[];
  /** The orders of day and month that its columns showed, where the contract gives none. */
  dateOrders: string[];
}

async function fromText(
  connection: DuckDBConnection,
  content: Content,
  { plan, folder, rowByRow }: Arrival,
): Promise<Table> {
  const zeros = await checkZeroRuns(content.path);
  const text = await asUtf8(content.path, content.start, plan.input.encoding, folder);
  const { path, warnings } = await withoutTrailer(text.path, plan.input.trailerLines ?? 0, folder);
  const extension = /\.(\w+?)(?:\.(?:gz|zst|bz2))?$/.exec(content.name.toLowerCase())?.[1] ?? "";
  const table = await readText({ connection, path, extension, plan, folder, rowByRow });
  const format = text.encoding === "UTF-8" ? table.format : `${table.format} in ${text.encoding}`;
  return { ...table, format, warnings: [...zeros, ...text.warnings, ...warnings, ...table.warnings] };
}

async function readContent(connection: DuckDBConnection, content: Content, arrival: Arrival): Promise<Table> {
  const { kind, path, packings } = content;
  const { plan, folder, forSpark = false } = arrival;
  if (kind === "empty")
    throw quarantine("EMPTY_FILE", `The file has no bytes${packings.length > 0 ? " once unpacked" : ""}.`);
  const file = { connection, path, plan, folder, forSpark };
  const table = await (kind === "parquet"
    ? readParquetFile(file)
    : kind === "workbook"
      ? readWorkbook(file)
      : fromText(connection, content, arrival));
  return {
    ...table,
    format: [table.format, ...packings.map((packing) => (packing === "gzip" ? "gzipped" : `in ${packing}`))].join(", "),
  };
}

function bind(plan: Plan, { columns, fault, line, marks, part, hint }: Table): Binding {
  const { refusal, ...binding } = bindColumns(plan, columns);
  const message = [refusal?.message, hint].filter(Boolean).join(" ");
  return { ...binding, conversion: { fault, line, marks, part }, ...(refusal && { refusal: { ...refusal, message } }) };
}

/** The file need not have a column that its key gives. */
function planForKey(plan: Plan, name: string): Plan {
  return {
    ...plan,
    columns: plan.columns.map((column) =>
      keyValue(column, name) === undefined ? column : { ...column, required: false },
    ),
  };
}

async function readPart(connection: DuckDBConnection, content: Content, arrival: Arrival): Promise<ReadPart> {
  const { name } = content;
  const plan = planForKey(arrival.plan, name);
  const table = await readContent(connection, content, {
    ...arrival,
    plan,
    folder: await mkdtemp(join(arrival.folder, "part-")),
  });
  const binding = bind(plan, table);
  for (const column of content.isNameGuessed ? plan.columns : [])
    if (/[^ -~]/.test(keyValue(column, name) ?? ""))
      table.warnings.push(
        `The zip does not say how its names are encoded, so ${column.name} was read as code page 437. If that is wrong, pack it with UTF-8 names.`,
      );
  if (!binding.refusal) return { name, table, binding };
  const unmatched = plan.columns.find(
    ({ fromPath, required }, index) => fromPath && required && binding.places[index] === null,
  );
  const byKey = unmatched
    ? `Its key, ${name}, does not match the fromPath of ${unmatched.name}, /${unmatched.fromPath?.source}/. Give it one that does, with \`lakegate ingest ${plan.dataset} FILE --as KEY\`. `
    : "";
  throw quarantine(
    binding.refusal.reason,
    byKey + (unmatched ? binding.refusal.message.replace(/ If .*/s, "") : binding.refusal.message),
  );
}

/** Says which of several files a verdict is about. */
async function naming<T>(name: string | undefined, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    throw name !== undefined && error instanceof Stop
      ? new Stop({ ...error.verdict, message: `${name}: ${error.message}` })
      : error;
  }
}

async function noRows(connection: DuckDBConnection, { plan, folder }: Arrival): Promise<Table> {
  const columns = plan.columns.map(({ name, path }) => textColumn(path ?? name));
  return {
    ...(await convertRows(
      connection,
      () => undefined,
      () => columns.length,
      folder,
    )),
    format: "empty parts",
    columns,
    warnings: [],
  };
}

async function readAll(connection: DuckDBConnection, arrival: Arrival): Promise<Table> {
  const { plan, folder, parts } = arrival;
  const room = { folder, allowance: new Allowance() };
  const contents: Content[] = [];
  for (const { path, name } of parts ?? [arrival])
    contents.push(...(await naming(parts && name, unpack({ path, name }, room))));
  checkParts(contents.length);
  const [first] = contents;
  if (!first && !parts) throw quarantine("EMPTY_FILE", "The zip has no files.");
  const isSeveral = parts !== undefined || contents.length > 1;
  if (first && !isSeveral && !plan.columns.some(({ fromPath }) => fromPath))
    return readContent(connection, first, arrival);

  const read: ReadPart[] = [];
  // Spark writes a part of no bytes for a partition of no rows.
  for (const content of contents.filter(({ kind }) => kind !== "empty" || !isSeveral)) {
    const name = isSeveral ? content.name : undefined;
    const part = await naming(name, readPart(connection, content, arrival));
    if (content.kind === "parquet")
      await naming(
        name,
        checkReadable(
          connection,
          part.table.path,
          part.binding.places.filter((place) => place !== null),
        ),
      );
    if (part.table.rows > 0) read.push(part);
  }
  return read.length > 0 ? combine(connection, plan, read, folder, isSeveral) : noRows(connection, arrival);
}

/** Throws a quarantine verdict for a file that cannot be read. One whose columns do not fit has a `binding.refusal`. */
export async function admit(connection: DuckDBConnection, arrival: Arrival): Promise<Admitted> {
  const { plan, folder, deliveredAt = new Date() } = arrival;
  const table = await readAll(connection, arrival);
  const { format, rows, warnings } = table;
  let bound: Bound = { path: table.path, binding: bind(plan, table) };
  const orders = new Set<string>();
  if (!bound.binding.refusal) {
    try {
      const doubts: Doubts = {
        deliveredAt,
        warn: (warning) => void warnings.push(warning),
        told: (order) => void orders.add(order),
      };
      bound = await respell(connection, plan, bound, folder, {
        delimiter: table.delimiter,
        doubts,
        rowByRow: arrival.rowByRow,
      });
    } catch (error) {
      if (!(error instanceof Stop)) await checkReadable(connection, table.path);
      throw error;
    }
  }
  const { size: bytes } = await stat(bound.path);
  return { ...bound, bytes, converted: bound.path !== arrival.path, format, rows, warnings, dateOrders: [...orders] };
}
