// One meaning of a key, for a keyed table and for silver: of its rows, the last of the latest delivery stands.
import { ContractError } from "./contract-error";
import type { TableColumn } from "./sql/ddl";
import type { EngineSql } from "./sql/dialect";

export interface Upsert {
  key: string[];
  /** Its greatest value wins, and the order of delivery settles a tie. */
  latestBy?: string;
  /** True for a row that removes its key. */
  deleteWhen?: EngineSql;
}

export const POSITION: TableColumn = { name: "_position", type: { kind: "bigint" } };
export const DELIVERY_ORDER: TableColumn = { name: "_delivery_order", type: { kind: "text", maxBytes: 80 } };
export const DELETED: TableColumn = { name: "_deleted", type: { kind: "boolean" } };

/** Every row of a keyed dataset's batches, winners or not. No dataset can have this name. */
export const allRowsTable = (dataset: string): string => `_${dataset}_rows`;

/** A row without a value there could be neither matched nor ordered. */
export function checkKeyColumn(place: string, name: string, columns: { name: string; required?: boolean }[]): void {
  const column = columns.find((candidate) => candidate.name === name);
  if (!column) {
    const choices = columns.map((known) => known.name).filter((known) => !known.startsWith("_"));
    throw new ContractError(`${place}: there is no column ${name}; choose ${choices.join(", ")}`);
  }
  if (!column.required) throw new ContractError(`${place}: ${name} must be a required column`);
}

/** The columns of the files that Transform writes. */
export function fileColumns({ table, upsert }: { table: { columns: TableColumn[] }; upsert?: Upsert }): TableColumn[] {
  return upsert ? [...table.columns, POSITION, DELIVERY_ORDER, DELETED] : table.columns;
}
