// The SQL that the load job runs. `lakegate.batches` says which run holds each batch, and changes in the same
// transaction as the rows: the warehouse itself refuses an older run, and settles a load whose reply was lost.
import type { Plan } from "@lakegate/contracts/plan";
import {
  BATCH_ID,
  BATCHES_TABLE,
  catalogType,
  columnSql,
  LOCK_TABLE,
  RUN_ID,
  warehouseText,
  warehouseType,
} from "@lakegate/contracts/sql/ddl";
import { quoteName, quoteText } from "@lakegate/contracts/sql/dialect";
import { readParquet } from "@lakegate/lake/duckdb";
import type { Tasks, WarehouseAddress } from "@lakegate/lake/tasks";

export interface Load {
  runId: string;
  batchId: string;
  order: string;
  rows: number;
  files: { uri: string; bytes: number }[];
  /** Where Redshift finds the `copyManifest` of those files. */
  manifest: string;
}

/** What differs between the warehouses. */
interface WarehouseSql {
  create: string[];
  describe: string;
  /** Leads a transaction, to make it wait for other writers. */
  lock: string[];
  /** Follows the lock in a load. */
  claim: string[];
  insert: string[];
  isBatch(column: string): string;
}

/** A prefix would load leftovers too, and without `mandatory` a missing file is passed over. */
export function copyManifest(files: Load["files"]): string {
  const entries = files.map(({ uri, bytes }) => ({ url: uri, mandatory: true, meta: { content_length: bytes } }));
  return JSON.stringify({ entries });
}

const columnNames = (plan: Plan): string => plan.table.columns.map(({ name }) => quoteName(name)).join(", ");

function duckdbSql(plan: Plan, load: Load): WarehouseSql {
  const files = readParquet(load.files.map(({ uri }) => uri));
  return {
    create: [
      "CREATE SCHEMA IF NOT EXISTS lakegate",
      `CREATE TABLE IF NOT EXISTS ${BATCHES_TABLE} (dataset VARCHAR, batch_id VARCHAR, run_id VARCHAR, run_order VARCHAR)`,
      plan.table.ddl.duckdb,
    ],
    describe: `SELECT column_name, data_type FROM information_schema.columns WHERE table_schema = 'main' AND table_name = ${quoteText(plan.dataset)}`,
    // A writer has the file to itself.
    lock: [],
    claim: [],
    insert: [`INSERT INTO ${quoteName(plan.dataset)} (${columnNames(plan)}) FROM ${files}`],
    isBatch: (column) => `${column} = ${quoteText(load.batchId)}`,
  };
}

function redshiftSql(plan: Plan, load: Load, copyRole: string): WarehouseSql {
  const text = (value: string): string => warehouseText(value, "redshift");
  const [table, names] = [quoteName(plan.dataset), columnNames(plan)];
  return {
    create: [plan.table.ddl.redshift, `GRANT SELECT ON ${table} TO PUBLIC`],
    // The catalog lives on the leader node alone, so no statement may read it together with a table.
    describe:
      "SELECT a.attname, format_type(a.atttypid, a.atttypmod) FROM pg_catalog.pg_attribute a " +
      "JOIN pg_catalog.pg_class c ON c.oid = a.attrelid JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace " +
      `WHERE n.nspname = 'public' AND c.relname = ${text(plan.dataset)} AND a.attnum > 0 AND NOT a.attisdropped`,
    // It comes first because the first read fixes the snapshot, which must hold the rows of the writer before.
    lock: [`LOCK ${LOCK_TABLE}`],
    // Should the snapshot be older all the same, this conflicts with that writer, and the load is tried again.
    claim: [`UPDATE ${LOCK_TABLE} SET run_id = ${text(load.runId)}`],
    // COPY matches by position, and a table that has gained or kept a column no longer has its files' shape.
    insert: [
      `CREATE TEMP TABLE _staged (${plan.table.columns.map((column) => columnSql(column, "redshift")).join(", ")})`,
      `COPY _staged (${names}) FROM ${text(load.manifest)} IAM_ROLE ${text(copyRole)} FORMAT AS PARQUET MANIFEST`,
      `INSERT INTO ${table} (${names}) SELECT ${names} FROM _staged`,
      "DROP TABLE _staged",
    ],
    // Redshift's = overlooks trailing blanks, which tell one S3 key from another.
    isBatch: (column) =>
      `${column} = ${text(load.batchId)} AND octet_length(${column}) = ${Buffer.byteLength(load.batchId)}`,
  };
}

/**
 * SQL has no ASSERT. A cast of words to a number fails, and takes the transaction with it. The count is part of what
 * is cast, so that no planner can try the cast ahead of time.
 */
function assertCount(count: number, from: string, otherwise: string): string {
  const words = `CASE WHEN count(*) = ${count} THEN '0' ELSE '${otherwise}: found ' END`;
  return `SELECT CAST(${words} || CAST(count(*) AS VARCHAR(20)) AS BIGINT) FROM ${from}`;
}

export function loadTask(plan: Plan, load: Load, warehouse: WarehouseAddress): Tasks["load"] {
  const { kind } = warehouse;
  const sql = kind === "redshift" ? redshiftSql(plan, load, warehouse.copyRole) : duckdbSql(plan, load);
  const table = quoteName(plan.dataset);
  const [dataset, batchId, runId, order] = [plan.dataset, load.batchId, load.runId, load.order].map((value) =>
    warehouseText(value, kind),
  );
  const entry = `${BATCHES_TABLE} WHERE dataset = ${dataset} AND ${sql.isBatch("batch_id")}`;
  const batch = `${table} WHERE ${sql.isBatch(BATCH_ID.name)}`;
  return {
    warehouse,
    table: plan.dataset,
    order: load.order,
    create: [...sql.lock, ...sql.create],
    describe: sql.describe,
    columns: plan.table.columns.map(({ name, type }) => ({
      name,
      type: catalogType(type, kind),
      add: [...sql.lock, `ALTER TABLE ${table} ADD COLUMN ${columnSql({ name, type }, kind)}`],
      ...(kind === "redshift" &&
        type.kind === "text" && {
          widen: `ALTER TABLE ${table} ALTER COLUMN ${quoteName(name)} TYPE ${warehouseType(type, kind)}`,
        }),
    })),
    replace: [
      ...sql.lock,
      ...sql.claim,
      assertCount(0, `${entry} AND run_order >= ${order}`, "a newer run holds this batch"),
      `DELETE FROM ${batch}`,
      ...(load.files.length > 0 ? sql.insert : []),
      assertCount(load.rows, `${batch} AND ${RUN_ID.name} = ${runId}`, `the table did not receive ${load.rows} rows`),
      `DELETE FROM ${entry}`,
      `INSERT INTO ${BATCHES_TABLE} VALUES (${dataset}, ${batchId}, ${runId}, ${order})`,
    ],
    wait: sql.lock,
    holder: `SELECT run_id, run_order FROM ${entry}`,
  };
}
