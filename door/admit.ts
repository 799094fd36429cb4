// The one door: every delivery comes in here, and leaves as Parquet.
import { stat } from "node:fs/promises";
import type { DuckDBConnection } from "@duckdb/node-api";
import { bindColumns, type Binding } from "@lakegate/contracts/drift";
import type { Plan } from "@lakegate/contracts/plan";
import { Stop } from "@lakegate/lake/stop";
import { type Content, unpack } from "./containers/unpack";
import { asUtf8 } from "./encoding";
import { checkReadable } from "./parquet/describe";
import { readParquetFile } from "./parquet/read";
import type { Table } from "./reader";
import { type Bound, respell } from "./respell";
import { readText } from "./text";

export interface Arrival {
  path: string;
  /** The key that it came under. */
  name: string;
  plan: Plan;
  /** Scratch space. */
  folder: string;
  /** By default, now. */
  deliveredAt?: Date;
  forSpark?: boolean;
}

export interface Admitted {
  /** A Parquet file: the delivery itself, unless it was `staged`. */
  path: string;
  bytes: number;
  staged: boolean;
  /** How it was read, in words. */
  format: string;
  rows: number;
  /** Its `source` lists the columns of that Parquet file. */
  binding: Binding;
  warnings: string[];
}

/** Throws a quarantine verdict for a file that cannot be read. One whose columns do not fit has a `binding.refusal`. */
export async function admit(connection: DuckDBConnection, arrival: Arrival): Promise<Admitted> {
  const { plan, folder, deliveredAt = new Date(), forSpark = false } = arrival;
  const content = await unpack(arrival.path, folder);
  const table =
    content.kind === "parquet"
      ? await readParquetFile({ connection, path: content.path, plan, folder, forSpark })
      : await fromText(connection, content, arrival);
  const { rows, fault, line, marks, warnings } = table;
  let bound: Bound = {
    path: table.path,
    binding: { ...bindColumns(plan, table.columns), staging: { fault, line, marks } },
  };
  if (!bound.binding.refusal) {
    try {
      const doubts = { deliveredAt, warn: (warning: string) => void warnings.push(warning) };
      bound = await respell(connection, plan, bound, folder, { delimiter: table.delimiter, doubts });
    } catch (error) {
      if (content.kind === "parquet" && !(error instanceof Stop)) await checkReadable(connection, table.path);
      throw error;
    }
  }
  const { size: bytes } = await stat(bound.path);
  const format = content.gzipped ? `${table.format}, gzipped` : table.format;
  return { ...bound, bytes, staged: bound.path !== arrival.path, format, rows, warnings };
}

async function fromText(
  connection: DuckDBConnection,
  content: Content,
  { name, plan, folder }: Arrival,
): Promise<Table> {
  const { path, encoding, warnings } = await asUtf8(content.path, content.start, plan.input.encoding, folder);
  const extension = /\.(\w+?)(?:\.gz)?$/.exec(name.toLowerCase())?.[1] ?? "";
  const table = await readText({ connection, path, extension, plan, folder });
  const format = encoding === "UTF-8" ? table.format : `${table.format} in ${encoding}`;
  return { ...table, format, warnings: [...warnings, ...table.warnings] };
}
