// A keyed table. A second table has every row of every batch, so that when a batch changes or goes, each key that it
// touched can be settled afresh. A third numbers the loads, so that the catalog follows the latest.
import { MAX_TEXT_BYTES } from "@lakegate/contracts/column-types";
import { allRowsTable, DELETED, DELIVERY_ORDER, fileColumns, POSITION } from "@lakegate/contracts/key";
import type { Plan } from "@lakegate/contracts/plan";
import { BATCH_ID, RUN_ID, type TableColumn, type WarehouseKind } from "@lakegate/contracts/sql/ddl";
import { quoteName } from "@lakegate/contracts/sql/dialect";
import type { Tasks } from "@lakegate/lake/ledger/tasks";
import { columnNames, exactly, isSame, type Load, type WarehouseSql } from "./warehouse-sql";

const ROW = [RUN_ID, POSITION];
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

export function keyedResult(
  { text }: WarehouseSql,
  { dataset, upsert }: Plan,
  { runId, exported }: Load,
): Pick<Tasks["load"], "keyed" | "keyedOtherwise"> {
  if (!upsert) return {};
  const loads = quoteName(loadsTable(dataset));
  const own = `SELECT coalesce(max(replaced), 0) FROM ${loads} WHERE run_id = ${text(runId)}`;
  return {
    keyed: `SELECT run_id, "sequence", (${own}) FROM ${loads} ORDER BY "sequence" DESC LIMIT 1`,
    keyedOtherwise: [runId, exported?.sequence ?? 0, null],
  };
}

/** Before format 3 a month's rows were stored with the time of their run. */
export const deliveryOrderSql = ({ source }: Plan): string =>
  source.kind === "monthly"
    ? `CASE WHEN ${BATCH_ID.name} LIKE '____-__' THEN ${BATCH_ID.name} ELSE ${DELIVERY_ORDER.name} END`
    : DELIVERY_ORDER.name;

/** Of two rows of one key, the one that stands comes first. */
function standingFirst(plan: Plan): string {
  const latestBy = [plan.upsert?.latestBy ?? []].flat().map(quoteName);
  return [...latestBy, deliveryOrderSql(plan), BATCH_ID.name, POSITION.name].map((by) => `${by} DESC`).join(", ");
}

const keyOf = ({ upsert, columns }: Plan): TableColumn[] => columns.filter(({ name }) => upsert?.key.includes(name));

function isIn(kind: WarehouseKind, other: string, row: string, by: TableColumn[]): string {
  const equal = by.map(({ name, type }) => isSame(kind, `o.${quoteName(name)}`, `${row}.${quoteName(name)}`, type));
  return `EXISTS (SELECT 1 FROM ${other} o WHERE ${equal.join(" AND ")})`;
}

/** The run and the position of each row of `from` that does not stand. Most keys come once, and need no ranking. */
function beatenSql(kind: WarehouseKind, plan: Plan, from: string): string {
  const key = keyOf(plan);
  const parts = key.flatMap(({ name, type }) => exactly(kind, quoteName(name), type)).join(", ");
  const repeated = `(SELECT ${columnNames(key)} FROM ${from} GROUP BY ${parts} HAVING count(*) > 1)`;
  const row = columnNames(ROW);
  const ranked = `SELECT ${row}, row_number() OVER (PARTITION BY ${parts} ORDER BY ${standingFirst(plan)}) AS _rank FROM ${from} r`;
  return (
    `SELECT ${row} FROM (${ranked} WHERE ${isIn(kind, repeated, "r", key)}) k WHERE _rank > 1 ` +
    `UNION ALL SELECT ${row} FROM ${from} WHERE ${DELETED.name}`
  );
}

/** Notes the keys that a batch has, and those that it is about to get from `_incoming`. */
export function touchKeys(plan: Plan, batch: string): string {
  const key = columnNames(keyOf(plan));
  return `CREATE TEMP TABLE _touched AS SELECT ${key} FROM ${batch} UNION ALL SELECT ${key} FROM _incoming`;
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
  const [{ kind }, key] = [sql, keyOf(plan)];
  // A run has one winner for a key at most, so these two tell a row of the table.
  const identity = [...key, RUN_ID];
  // Given the bounds as constants, DuckDB passes over the row groups that lie outside them.
  const first = columnNames(key.slice(0, 1));
  const bounds = kind === "duckdb" && scope === "touched" ? ["min", "max"] : [];
  // The IN drops the other rows during the scan. Left to the EXISTS, all the keys within the bounds would be gathered first.
  const amongTouched = `${first} BETWEEN getvariable('min') AND getvariable('max') AND (${first} IN (SELECT ${first} FROM _touched)) IS TRUE`;
  const mayBeTouched = bounds.length > 0 ? amongTouched : "true";
  const touched = (from: string, wanted: string): string =>
    `SELECT ${wanted} FROM ${from} t WHERE ${scope === "all" ? "false" : `${mayBeTouched} AND ${isIn(kind, "_touched", "t", key)}`}`;
  const rows = scope === "all" ? all : "_rows";
  const winners = `${rows} r WHERE NOT ${isIn(kind, "_beaten", "r", ROW)}`;
  const names = columnNames(columns);
  const next = `greatest(coalesce(max("sequence"), 0) + 1, ${exported.sequence})`;
  return [
    ...bounds.map((bound) => `SET VARIABLE ${bound} = (SELECT ${bound}(${first}) FROM _touched)`),
    `CREATE TEMP TABLE _rows AS ${touched(all, "*")}`,
    `CREATE TEMP TABLE _held AS ${touched(table, columnNames(identity))}`,
    `CREATE TEMP TABLE _beaten AS ${beatenSql(kind, plan, rows)}`,
    `CREATE TEMP TABLE _lost AS SELECT * FROM _held h WHERE NOT ${isIn(kind, `(SELECT * FROM ${winners})`, "h", identity)}`,
    `DELETE FROM ${table} WHERE ${mayBeTouched} AND ${isIn(kind, "_lost", table, key)}`,
    // They keep the order of their file, so that rows that came together, and are corrected together, lie together.
    `INSERT INTO ${table} (${names}) SELECT ${names} FROM ${winners} AND NOT ${isIn(kind, "_held", "r", identity)} ORDER BY ${columnNames(ROW)}`,
    `INSERT INTO ${loads} SELECT ${sql.text(runId)}, ${next}, (SELECT count(*) FROM _lost) FROM ${loads}`,
    sql.export(plan.dataset, names, columnNames(identity), exported.folder),
  ];
}

/**
 * Gives the table's rows, the rows that it should have, and how many of those it lacks. It takes none of a load's short
 * cuts: it ranks every row, and compares the values of `columns`.
 */
export function keyCheckSql(plan: Plan, columns: string[], kind: WarehouseKind): string {
  const [table, all] = [quoteName(plan.dataset), quoteName(allRowsTable(plan.dataset))];
  const names = [...new Set([...keyOf(plan).map(({ name }) => name), RUN_ID.name, ...columns])]
    .map(quoteName)
    .join(", ");
  const parts = keyOf(plan).flatMap(({ name, type }) => exactly(kind, quoteName(name), type));
  const rank = `row_number() OVER (PARTITION BY ${parts.join(", ")} ORDER BY ${standingFirst(plan)})`;
  const ranked = `SELECT ${names}, ${DELETED.name}, ${rank} AS _rank FROM ${all}`;
  return (
    `WITH w AS (SELECT ${names} FROM (${ranked}) r WHERE _rank = 1 AND NOT ${DELETED.name}) ` +
    `SELECT (SELECT count(*) FROM ${table}) AS held, (SELECT count(*) FROM w) AS wanted, ` +
    `(SELECT count(*) FROM (SELECT ${names} FROM w EXCEPT SELECT ${names} FROM ${table}) l) AS lacking`
  );
}
