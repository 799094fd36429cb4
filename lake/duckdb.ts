import { mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import type { DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";
import { quoteText } from "@lakegate/contracts/sql/dialect";

/** DuckDB must download nothing at run time. */
export const OFFLINE = { autoinstall_known_extensions: "false", allow_community_extensions: "false" };

/** Left to itself DuckDB goes by the machine's memory, of which a Lambda may have only a part. Past this it spills. */
function lambdaLimit(): { memory_limit?: string } {
  const megabytes = Number(process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE);
  return megabytes > 0 ? { memory_limit: `${Math.floor(0.7 * megabytes)}MiB` } : {};
}

export interface Database {
  connection: DuckDBConnection;
  folder: string;
  instance: DuckDBInstance;
}

/** Runs `work` with an in-memory DuckDB in UTC, and a folder that is removed afterwards. `signal` fails its query. */
export async function withDuckDB<T>(
  scratch: string,
  work: (connection: DuckDBConnection, folder: string, instance: DuckDBInstance) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  // Loaded on first use, so that handlers and commands that run no SQL do not pay for it.
  const duckdb = await import("@duckdb/node-api");
  const folder = await mkdtemp(join(scratch, "duckdb-"));
  const instance = await duckdb.DuckDBInstance.create(":memory:", {
    ...OFFLINE,
    ...lambdaLimit(),
    temp_directory: join(folder, "spill"),
    preserve_insertion_order: "false",
    // A file is read once, from a disk.
    enable_external_file_cache: "false",
  });
  const connection = await instance.connect();
  // An interruption that falls between two queries is lost, so it is repeated.
  const watch = signal && setInterval(() => signal.aborted && connection.interrupt(), 50);
  try {
    await connection.run(`SET TimeZone = 'UTC'; SET home_directory = ${quoteText(folder)}`);
    return await work(connection, folder, instance);
  } finally {
    clearInterval(watch);
    connection.closeSync();
    instance.closeSync();
    await rm(folder, { recursive: true, force: true });
  }
}

/** A path as DuckDB's readers take it: they treat `*`, `?` and `[` as a pattern. */
export const literalPath = (path: string): string => quoteText(path.replace(/[*?[]/g, "[$&]"));

/** Reads Parquet files as they are, without taking columns from `name=value` folders. */
export const readParquet = (paths: string[]): string =>
  `read_parquet([${paths.map(literalPath).join(", ")}], hive_partitioning = false)`;

export async function rows<T>(connection: DuckDBConnection, sql: string): Promise<T[]> {
  return (await connection.runAndReadAll(sql)).getRowObjectsJS() as T[];
}

/** Whether an error says that the machine ran short, and so says nothing about a file. */
export function isResourceError(error: unknown): boolean {
  return /^(Out of Memory|INTERNAL|FATAL|INTERRUPT|Permission) Error|No space left|Too many open|Permission denied|Input\/output/i.test(
    (error as Error).message,
  );
}
