import { readdir } from "node:fs/promises";
import { join } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { BATCH_ID, RUN_ID } from "../contracts/sql/ddl";
import { quoteName, quoteText } from "../contracts/sql/dialect";
import { readParquet, rows } from "../lake/duckdb";
import type { Results, Tasks } from "../lake/tasks";

export type EngineTask = Pick<Tasks["transform"], "sql" | "columns"> & {
  input: { columns: number };
  runId: string;
  batchId: string;
};

/** Nothing looks a single value up in these files, and bloom filters are slow to make. */
const PARQUET = "FORMAT parquet, COMPRESSION snappy, WRITE_BLOOM_FILTER false";

export interface EngineOutput {
  result: Results["transform"];
  /** Local Parquet files. */
  published: string[];
  delivered: string[];
  rejects: string[];
}

async function createSource(connection: DuckDBConnection, path: string, columns: number): Promise<void> {
  const names = Array.from({ length: columns }, (_, index) => `s${index}`).join(", ");
  const file = `${readParquet([path])} AS file(${names})`;
  const described = await rows<{ column_name: string }>(connection, `DESCRIBE FROM ${readParquet([path])}`);
  // A column of that name hides DuckDB's own; counting rows instead gives the same number, on one thread.
  const hidden = described.some(({ column_name }) => column_name.toLowerCase() === "file_row_number");
  if (hidden) await connection.run("SET preserve_insertion_order = true");
  const position = hidden ? "row_number() OVER ()" : "file_row_number + 1";
  await connection.run(`CREATE VIEW source AS SELECT ${names}, ${position} AS _position FROM ${file}`);
}

async function filesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names.sort().map((name) => join(folder, name));
}

/**
 * Reads the input once and writes each row to one of two files. Both sides of a partitioned write have the same
 * columns, and the published side must have exactly the table's. So a reject carries its details in `_batch_id`,
 * from where they are moved into the rejects file.
 */
export async function runDuckDB(
  connection: DuckDBConnection,
  task: EngineTask,
  input: string,
  folder: string,
): Promise<EngineOutput> {
  await createSource(connection, input, task.input.columns);
  // JSON holds no bare control character, so this one can part the three.
  const details = "concat_ws(chr(30), _position, array_to_string(_rules, chr(31)), _original)";
  const written: Record<string, string> = {
    [BATCH_ID.name]: `CASE WHEN _rejected THEN ${details} ELSE ${BATCH_ID.name} END`,
    // Parquet gets the same text, but DuckDB copies and hashes one byte for each row.
    [RUN_ID.name]: `CAST(${RUN_ID.name} AS ENUM(${quoteText(task.runId)}))`,
  };
  const columns = task.columns.map(
    (name) => `${Object.hasOwn(written, name) ? written[name] : quoteName(name)} AS ${quoteName(name)}`,
  );
  const split = join(folder, "split");
  await connection.run("SET partitioned_write_flush_threshold = 122880");
  await connection.run(
    `COPY (SELECT ${columns.join(", ")}, _rejected FROM (${task.sql.judged})) ` +
      `TO ${quoteText(split)} (${PARQUET}, PARTITION_BY (_rejected))`,
  );

  const published = await filesIn(join(split, "_rejected=false"));
  const rejected = await filesIn(join(split, "_rejected=true"));
  const view = (files: string[]): string =>
    files.length > 0 ? `FROM ${readParquet(files)}` : `FROM ${readParquet([...published, ...rejected])} LIMIT 0`;
  await connection.run(
    `CREATE VIEW published AS ${view(published)}; CREATE VIEW delivery AS ${task.sql.delivery}; ` +
      `CREATE VIEW rejected AS SELECT * REPLACE (${quoteText(task.batchId)} AS ${BATCH_ID.name}) ${view(rejected)}`,
  );

  const rejects = join(folder, "rejects.parquet");
  await connection.run(
    "COPY (SELECT CAST(parts[1] AS BIGINT) AS position, string_split(parts[2], chr(31)) AS rules, parts[3] AS original " +
      `FROM (SELECT string_split(${BATCH_ID.name}, chr(30)) AS parts ${view(rejected)})) ` +
      `TO ${quoteText(rejects)} (${PARQUET}, ROW_GROUP_SIZE 16384, DICTIONARY_SIZE_LIMIT 1024)`,
  );
  const byRule = await rows<{ rule: string; rows: number }>(
    connection,
    `SELECT rule, CAST(count(*) AS DOUBLE) AS rows FROM (SELECT unnest(rules) AS rule FROM ${readParquet([rejects])}) ` +
      "GROUP BY rule ORDER BY rows DESC, rule",
  );

  const delivered = task.sql.delivered && published.length > 0 ? [join(folder, "delivered.parquet")] : [];
  for (const path of delivered)
    await connection.run(`COPY (${task.sql.delivered}) TO ${quoteText(path)} (FORMAT parquet)`);

  const measure = async (sql: string): Promise<number | null> => {
    const [row] = await rows<{ n: number | null }>(connection, `SELECT CAST((${sql}\n) AS DOUBLE) AS n`);
    return Number.isFinite(row?.n) ? (row?.n ?? null) : null;
  };
  const measures: (number | null)[] = [];
  for (const sql of task.sql.measures) measures.push(await measure(sql));
  const examples: (string | null)[] = [];
  for (const [index, sql] of task.sql.examples.entries()) {
    const [row] = sql && measures[index] ? await rows<{ text: string }>(connection, `SELECT (${sql}) AS text`) : [];
    examples.push(row?.text ?? null);
  }
  return {
    result: {
      published: Number(await measure("SELECT count(*) FROM published")),
      rejected: Number(await measure("SELECT count(*) FROM rejected")),
      rejectsByRule: byRule,
      measures,
      examples,
    },
    published,
    delivered,
    rejects: rejected.length > 0 ? [rejects] : [],
  };
}
