import { type ColumnType, MAX_TEXT_BYTES, typeName } from "../column-types";
import { DIALECTS, quoteName, quoteText } from "./dialect";

export type WarehouseKind = "redshift" | "duckdb";

export interface TableColumn {
  name: string;
  type: ColumnType;
}

/** Wide enough for the longest S3 key, and a content hash after it. */
export const BATCH_ID: TableColumn = { name: "_batch_id", type: { kind: "text", maxBytes: 1100 } };
export const RUN_ID: TableColumn = { name: "_run_id", type: { kind: "text", maxBytes: 80 } };
/** A file's new columns as a JSON object, or NULL in a row that has none. */
export const EXTRA: TableColumn = { name: "_extra", type: { kind: "text", maxBytes: MAX_TEXT_BYTES } };

const isLineage = (name: string): boolean => name === BATCH_ID.name || name === RUN_ID.name;

/** The columns of a dataset's table, in the order of its published files. */
export function tableColumns(columns: TableColumn[], keepsNew: boolean): TableColumn[] {
  return [...columns.map(({ name, type }) => ({ name, type })), ...(keepsNew ? [EXTRA] : []), BATCH_ID, RUN_ID];
}

export function warehouseType(type: ColumnType, warehouse: WarehouseKind): string {
  return warehouse === "duckdb" ? DIALECTS.duckdb.type(type) : typeName(type);
}

/** The type as the warehouse's own catalog reports it. */
export function catalogType(type: ColumnType, warehouse: WarehouseKind): string {
  if (warehouse === "duckdb") return warehouseType(type, warehouse);
  if (type.kind === "timestamp") return "timestamp without time zone";
  return typeName(type).toLowerCase().replace("varchar", "character varying").replace("decimal", "numeric");
}

/** A string in the warehouse's SQL. Redshift takes a backslash for an escape. */
export function warehouseText(value: string, warehouse: WarehouseKind): string {
  return quoteText(warehouse === "redshift" ? value.replaceAll("\\", "\\\\") : value);
}

export function columnSql({ name, type }: TableColumn, warehouse: WarehouseKind): string {
  // Left to choose, Redshift may give a VARCHAR a dictionary encoding, and such a column cannot be widened.
  const encoding = warehouse === "redshift" && type.kind === "text" && !isLineage(name) ? " ENCODE ZSTD" : "";
  return `${quoteName(name)} ${warehouseType(type, warehouse)}${encoding}`;
}

/** Which run holds each batch. */
export const BATCHES_TABLE = "lakegate.batches";
/** One row, which writers on Redshift lock in turn. A lock on a dataset's own table would block its readers. */
export const LOCK_TABLE = "lakegate.load_lock";

/**
 * Contract columns carry no NOT NULL. The row rules already hold that line, and Redshift cannot drop the constraint
 * when a column becomes optional.
 */
export function createTableSql(table: string, columns: TableColumn[], warehouse: WarehouseKind): string {
  const lines = columns.map(
    (column) => `  ${columnSql(column, warehouse)}${isLineage(column.name) ? " NOT NULL" : ""}`,
  );
  return `CREATE TABLE IF NOT EXISTS ${quoteName(table)} (\n${lines.join(",\n")}\n)`;
}

const SYSTEM_COLUMNS = ["oid", "tableoid", "xmin", "xmax", "cmin", "cmax", "ctid"];

/** What would keep the table from being made on Redshift. */
export function redshiftFaults(dataset: string, columns: TableColumn[]): string[] {
  return columns
    .filter(({ name }) => SYSTEM_COLUMNS.includes(name))
    .map(
      ({ name }) =>
        `${dataset}: column ${name}: Redshift forbids this name, so the contract cannot be deployed. Rename it, and put the file's name in meta({ aliases }).`,
    );
}
