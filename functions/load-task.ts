// The SQL that the load job runs. `lakegate.batches` says which run holds each batch, and changes in the same
// transaction as the rows: the warehouse itself refuses an older run, and settles a load whose reply was lost.
import type { Plan } from "../contracts/plan";
import { BATCH_ID, RUN_ID, warehouseType } from "../contracts/sql/ddl";
import { quoteName, quoteText } from "../contracts/sql/dialect";
import { readParquet } from "../lake/duckdb";
import type { Tasks, WarehouseAddress } from "../lake/tasks";

export interface Load {
  runId: string;
  batchId: string;
  order: string;
  rows: number;
  files: string[];
}

const BATCHES = "lakegate.batches";

/** SQL has no ASSERT. A cast of words to a number fails, and takes the transaction with it. */
function assert(condition: string, from: string, otherwise: string): string {
  return `SELECT CAST(CASE WHEN ${condition} THEN '1' ELSE '${otherwise}' END AS INTEGER) FROM ${from}`;
}

export function loadTask(plan: Plan, load: Load, warehouse: WarehouseAddress): Tasks["load"] {
  const table = quoteName(plan.dataset);
  const [dataset, batchId, runId, order] = [plan.dataset, load.batchId, load.runId, load.order].map(quoteText);
  const entry = `dataset = ${dataset} AND batch_id = ${batchId}`;
  const names = plan.table.columns.map(({ name }) => quoteName(name)).join(", ");
  const copy = load.files.length === 0 ? [] : [`INSERT INTO ${table} (${names}) FROM ${readParquet(load.files)}`];
  return {
    warehouse,
    table: plan.dataset,
    order: load.order,
    create: [
      "CREATE SCHEMA IF NOT EXISTS lakegate",
      `CREATE TABLE IF NOT EXISTS ${BATCHES} (dataset VARCHAR, batch_id VARCHAR, run_id VARCHAR, run_order VARCHAR)`,
      plan.table.ddl[warehouse.kind],
    ],
    describe: `SELECT column_name, data_type FROM information_schema.columns WHERE table_schema = 'main' AND table_name = ${dataset}`,
    columns: plan.table.columns.map(({ name, type }) => {
      const spelled = warehouseType(type, warehouse.kind);
      return { name, type: spelled, add: [`ALTER TABLE ${table} ADD COLUMN ${quoteName(name)} ${spelled}`] };
    }),
    replace: [
      assert("count(*) = 0", `${BATCHES} WHERE ${entry} AND run_order >= ${order}`, "a newer run holds this batch"),
      `DELETE FROM ${table} WHERE ${BATCH_ID.name} = ${batchId}`,
      ...copy,
      assert(
        `count(*) = ${load.rows}`,
        `${table} WHERE ${BATCH_ID.name} = ${batchId} AND ${RUN_ID.name} = ${runId}`,
        `the table did not receive ${load.rows} rows`,
      ),
      `DELETE FROM ${BATCHES} WHERE ${entry}`,
      `INSERT INTO ${BATCHES} VALUES (${dataset}, ${batchId}, ${runId}, ${order})`,
    ],
    holder: `SELECT run_id, run_order FROM ${BATCHES} WHERE ${entry}`,
  };
}
