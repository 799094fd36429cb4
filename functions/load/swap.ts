// The SQL that replaces a whole table, or drops it. Each batch keeps its entry, and so its place in the order.
import { allRowsTable, fileColumns } from "@lakegate/contracts/key";
import type { Plan } from "@lakegate/contracts/plan";
import { BATCHES_TABLE } from "@lakegate/contracts/sql/ddl";
import { quoteName } from "@lakegate/contracts/sql/dialect";
import type { Tasks, WarehouseAddress } from "@lakegate/lake/ledger/tasks";
import { createKeyed, keyedResult, keyedTables, settleKeys } from "./keyed";
import { assertCount, columnNames, type Load, swapEntry, type WarehouseSql, warehouseSql } from "./warehouse-sql";

export interface SwapLoad extends Load {
  /** The loads that the ledger knew of. Any other is a delivery that the swap would lose. */
  known: string[];
  drops: boolean;
}

export const OVERTAKEN = "another run changed the table meanwhile";

/** Within Redshift's 100 kB for a statement. */
const IDS_PER_STATEMENT = 2000;

function filling(sql: WarehouseSql, plan: Plan, load: Load): Tasks["load"]["replace"] {
  const table = quoteName(plan.upsert ? allRowsTable(plan.dataset) : plan.dataset);
  const names = columnNames(fileColumns(plan));
  return [
    ...sql.create(plan.dataset, plan.table.columns),
    ...createKeyed(sql, plan),
    ...sql.incoming(fileColumns(plan)),
    `INSERT INTO ${table} (${names}) SELECT ${names} FROM _incoming`,
    assertCount(load.rows, table, `the table did not receive ${load.rows} rows`),
    ...(plan.upsert ? settleKeys(sql, plan, plan.table.columns, load, "all") : []),
  ];
}

export function swapTask(plan: Plan, load: SwapLoad, warehouse: WarehouseAddress): Tasks["load"] {
  const sql = warehouseSql(warehouse, load);
  const { text } = sql;
  const { dataset, contractHash } = plan;
  const entry = `${BATCHES_TABLE} WHERE dataset = ${text(swapEntry(dataset))}`;
  const known = Array.from({ length: Math.ceil(load.known.length / IDS_PER_STATEMENT) }, (_, part) =>
    load.known.slice(part * IDS_PER_STATEMENT, (part + 1) * IDS_PER_STATEMENT).map((id) => `(${text(id)})`),
  );
  const strangers = `${BATCHES_TABLE} WHERE dataset IN (${text(dataset)}, ${text(swapEntry(dataset))}) AND run_id NOT IN (SELECT run_id FROM _known)`;
  const values = [swapEntry(dataset), load.drops ? "" : contractHash, load.runId, load.order].map(text);
  return {
    warehouse,
    table: dataset,
    order: load.order,
    create: [...sql.lock, ...sql.setUp],
    describe: sql.describe(dataset),
    columns: [],
    replace: [
      ...sql.lock,
      ...sql.conflict,
      "CREATE TEMP TABLE _known (run_id VARCHAR(80))",
      ...known.map((ids) => `INSERT INTO _known VALUES ${ids.join(", ")}`),
      assertCount(0, strangers, OVERTAKEN),
      ...[dataset, ...keyedTables(dataset)].map((table) => `DROP TABLE IF EXISTS ${quoteName(table)}`),
      `DELETE FROM ${entry}`,
      `INSERT INTO ${BATCHES_TABLE} VALUES (${values.join(", ")})`,
      ...(load.drops ? [] : filling(sql, plan, load)),
    ],
    wait: sql.lock,
    holder: `SELECT run_id, run_order FROM ${entry}`,
    ...(!load.drops && keyedResult(sql, plan, load)),
  };
}
