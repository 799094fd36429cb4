import { type ColumnType, typeName } from "../column-types";
import type { Column } from "../columns";
import { DIALECTS, quoteName } from "./dialect";

export type WarehouseKind = "redshift" | "duckdb";

export interface TableColumn {
  name: string;
  type: ColumnType;
}

/** Wide enough for the longest S3 key, and a content hash after it. */
export const BATCH_ID: TableColumn = { name: "_batch_id", type: { kind: "text", maxBytes: 1100 } };
export const RUN_ID: TableColumn = { name: "_run_id", type: { kind: "text", maxBytes: 80 } };

/** The columns of a dataset's table, in the order of its published files. */
export function tableColumns(columns: Column[]): TableColumn[] {
  return [...columns.map(({ name, type }) => ({ name, type })), BATCH_ID, RUN_ID];
}

export function warehouseType(type: ColumnType, warehouse: WarehouseKind): string {
  return warehouse === "duckdb" ? DIALECTS.duckdb.type(type) : typeName(type);
}

/**
 * Contract columns carry no NOT NULL. The row rules already hold that line, and Redshift cannot drop the constraint
 * when a column becomes optional.
 */
export function createTableSql(table: string, columns: TableColumn[], warehouse: WarehouseKind): string {
  const lines = columns.map(({ name, type }) => {
    const lineage = name === BATCH_ID.name || name === RUN_ID.name;
    // Naming the encoding spares DuckDB trying every other one on a column that holds one value per load.
    const encoding = lineage && warehouse === "duckdb" ? " USING COMPRESSION dictionary" : "";
    return `  ${quoteName(name)} ${warehouseType(type, warehouse)}${lineage ? " NOT NULL" : ""}${encoding}`;
  });
  return `CREATE TABLE IF NOT EXISTS ${quoteName(table)} (\n${lines.join(",\n")}\n)`;
}
