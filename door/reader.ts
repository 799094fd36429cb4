// What a reader of one text format is given, and gives back. A new format is a reader and a line in text.ts.
import type { DuckDBConnection } from "@duckdb/node-api";
import type { SourceColumn, Conversion } from "@lakegate/contracts/drift";
import type { Plan } from "@lakegate/contracts/plan";

export interface TextFile {
  connection: DuckDBConnection;
  /** In UTF-8. */
  path: string;
  /** Its first characters. */
  head: string;
  /** In lower case, without `.gz` and its like. Only a hint. */
  extension: string;
  plan: Plan;
  folder: string;
  /** Leaves out every fast path. The tests hold those against this. */
  rowByRow?: boolean;
}

export interface Table extends Pick<Conversion, "fault" | "line" | "marks" | "part"> {
  /** Parquet, a row for each of the file's, in order. It is not written if the header alone gets the file refused. */
  path: string;
  format: string;
  rows: number;
  /** Every column of that Parquet file. */
  columns: SourceColumn[];
  delimiter?: string;
  warnings: string[];
  /** What the file looks like, in case its columns do not fit. */
  hint?: string;
}

export type Reader = (file: TextFile) => Promise<Table>;

export const textColumn = (name: string): SourceColumn => ({ name, kind: "text", type: "text", holds: [] });
export const ownColumn = (name: string): SourceColumn => ({ name, kind: "text", type: "text", hidden: true });

/** A piece of the file, for a message. */
export const excerpt = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
