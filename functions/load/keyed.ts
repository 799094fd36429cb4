// A keyed table. A second table has every row of every batch, so that when a batch changes or goes, each key that it
// touched can be settled afresh. A third numbers the loads, so that the catalog follows the latest.
import { MAX_TEXT_BYTES } from "@lakegate/contracts/column-types";
import { allRowsTable, DELETED, fileColumns, KEY_ORDER, POSITION } from "@lakegate/contracts/key";
import type { Plan } from "@lakegate/contracts/plan";
import { RUN_ID, type TableColumn, type WarehouseKind } from "@lakegate/contracts/sql/ddl";
import { quoteName } from "@lakegate/contracts/sql/dialect";
import type { Tasks } from "@lakegate/lake/tasks";
import { columnNames, exactly, isSame, type Load, type WarehouseSql } from "./warehouse-sql";

const loadsTable = (dataset: string): string => `_${dataset}_loads`;
const LOAD_COLUMNS: TableColumn[] = [
  { name: "run_id", type: RUN_ID.type },
  { name: "sequence", type: { kind: "bigint" } },
  { name: "replaced", type: { kind: "bigint" } },
];

export const keyedTables = (dataset: string): string[] => [allRowsTable(dataset), loadsTable(dataset)];

/** Text is as wide as it can be there, as two columns cannot be resized in one step. */
export function inAllRows({ name, type }: TableColumn): TableColumn {
  return { name, type: type.kind === "text" && !name.startsWith("_") ? { ...type, maxBytes: MAX_TEXT_BYTES } : type };
}

export function createKeyed(sql: WarehouseSql, plan: Plan): string[] {
  if (!plan.upsert) return [];
  return [
    ...sql.create(allRowsTable(plan.dataset), fileColumns(plan).map(inAllRows)),
    ...sql.create(loadsTable(plan.dataset), LOAD_COLUMNS),
  ];
}

export function keyedResult({ text }: WarehouseSql, { dataset, upsert }: Plan, runId: string): string | undefined {
  const loads = quoteName(loadsTable(dataset));
  const own = `SELECT coalesce(max(replaced), 0) FROM ${loads} WHERE run_id = ${text(runId)}`;
  return upsert && `SELECT run_id, "sequence", (${own}) FROM ${loads} ORDER BY "sequence" DESC LIMIT 1`;
}

const keyOf = ({ upsert, columns }: Plan): TableColumn[] => columns.filter(({ name }) => upsert?.key.includes(name));

/** The key, the run and the position of each row of `from` that stands. */
function winnersSql(kind: WarehouseKind, plan: Plan, from: string): string {
  const key = keyOf(plan);
  const order = [plan.upsert?.latestBy ?? [], KEY_ORDER].flat().map((name) => `${quoteName(name)} DESC`);
  const parts = key.flatMap(({ name, type }) => exactly(kind, quoteName(name), type));
  const kept = columnNames([...key, RUN_ID, POSITION]);
  const rank = `row_number() OVER (PARTITION BY ${parts.join(", ")} ORDER BY ${order.join(", ")})`;
  return `SELECT ${kept} FROM (SELECT ${kept}, ${DELETED.name}, ${rank} AS _rank FROM ${from}) r WHERE _rank = 1 AND NOT ${DELETED.name}`;
}

/** Notes the keys that a batch has, and those that it is about to get from `_staged`. */
export function touchKeys(plan: Plan, batch: string): string {
  const key = columnNames(keyOf(plan));
  return `CREATE TEMP TABLE _touched AS SELECT ${key} FROM ${batch} UNION ALL SELECT ${key} FROM _staged`;
}

/** Makes the table follow all the rows: for the keys in `_touched`, or for every key of a table that is new. */
export function settleKeys(
  sql: WarehouseSql,
  plan: Plan,
  columns: TableColumn[],
  { runId, exported }: Load,
  scope: "touched" | "all",
): Tasks["load"]["replace"] {
  if (!exported) throw new Error(`The load of ${plan.dataset} has no folder for its keyed table.`);
  const [table = "", all = "", loads = ""] = [plan.dataset, ...keyedTables(plan.dataset)].map(quoteName);
  const key = keyOf(plan);
  const isIn = (other: string, row: string, by: TableColumn[]): string => {
    const equal = by.map(({ name, type }) =>
      isSame(sql.kind, `o.${quoteName(name)}`, `${row}.${quoteName(name)}`, type),
    );
    return `EXISTS (SELECT 1 FROM ${other} o WHERE ${equal.join(" AND ")})`;
  };
  // A run has one winner for a key at most, so these two tell a row of the table.
  const identity = [...key, RUN_ID];
  const touched = (from: string, wanted: string): string =>
    `SELECT ${wanted} FROM ${from} t WHERE ${scope === "all" ? "false" : isIn("_touched", "t", key)}`;
  const rows = scope === "all" ? all : "_rows";
  const names = columnNames(columns);
  const next = `greatest(coalesce(max("sequence"), 0) + 1, ${exported.sequence})`;
  return [
    `CREATE TEMP TABLE _rows AS ${touched(all, "*")}`,
    `CREATE TEMP TABLE _held AS ${touched(table, columnNames(identity))}`,
    `CREATE TEMP TABLE _winners AS ${winnersSql(sql.kind, plan, rows)}`,
    `CREATE TEMP TABLE _lost AS SELECT * FROM _held h WHERE NOT ${isIn("_winners", "h", identity)}`,
    `DELETE FROM ${table} WHERE ${isIn("_lost", table, key)}`,
    `INSERT INTO ${table} (${names}) SELECT ${names} FROM ${rows} r ` +
      `WHERE ${isIn("_winners", "r", [RUN_ID, POSITION])} AND NOT ${isIn("_held", "r", identity)}`,
    `INSERT INTO ${loads} SELECT ${sql.text(runId)}, ${next}, (SELECT count(*) FROM _lost) FROM ${loads}`,
    sql.export(plan.dataset, names, columnNames(identity), exported.folder),
  ];
}

/** Gives the table's rows, the rows that it should have, and how many of those it has. */
export function keyCheckSql(plan: Plan, kind: WarehouseKind): string {
  const table = quoteName(plan.dataset);
  const equal = [...keyOf(plan), RUN_ID].map(({ name, type }) =>
    isSame(kind, `t.${quoteName(name)}`, `w.${quoteName(name)}`, type),
  );
  return (
    `WITH w AS (${winnersSql(kind, plan, quoteName(allRowsTable(plan.dataset)))}) ` +
    `SELECT (SELECT count(*) FROM ${table}) AS held, (SELECT count(*) FROM w) AS wanted, ` +
    `(SELECT count(*) FROM w WHERE EXISTS (SELECT 1 FROM ${table} t WHERE ${equal.join(" AND ")})) AS found`
  );
}
