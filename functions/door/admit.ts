// The one door: every delivery comes in here, and leaves as Parquet.
import { stat } from "node:fs/promises";
import type { DuckDBConnection } from "@duckdb/node-api";
import { type Binding, bindColumns } from "../../contracts/drift";
import type { Plan } from "../../contracts/plan";
import { describeParquet } from "./parquet";

export interface Arrival {
  path: string;
  /** The key that it came under. */
  name: string;
  plan: Plan;
  /** Scratch space. */
  folder: string;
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
export async function admit(connection: DuckDBConnection, { path, plan }: Arrival): Promise<Admitted> {
  const { columns, rows } = await describeParquet(connection, path);
  const { size: bytes } = await stat(path);
  return { path, bytes, staged: false, format: "Parquet", rows, binding: bindColumns(plan, columns), warnings: [] };
}
