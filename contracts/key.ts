// One meaning of a key, for a keyed table and for silver: of its rows, the last of the latest delivery stands.
import type { Column } from "./columns";
import { ContractError } from "./contract-error";
import type { Dataset } from "./dataset";
import { customSql, pastComment } from "./row-rules";
import { BATCH_ID, type TableColumn } from "./sql/ddl";
import { type EngineSql, forEachEngine } from "./sql/dialect";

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

/** Of two rows of one key, the one that is greater by these wins. */
export const KEY_ORDER = [DELIVERY_ORDER.name, BATCH_ID.name, POSITION.name];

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

export function compileUpsert(dataset: Dataset, columns: Column[]): Upsert | undefined {
  const { key, latestBy, deleteWhen, lakehouse, publish = ["curated"] } = dataset;
  if (!key) {
    if (latestBy ?? deleteWhen) throw new ContractError(`${latestBy ? "latestBy" : "deleteWhen"} needs a key`);
    return undefined;
  }
  if (lakehouse) throw new ContractError("a lakehouse takes no key of this kind: give it as lakehouse.silver.key");
  if (!publish.includes("curated"))
    throw new ContractError('a key is for the curated table, so publish must list "curated"');
  if (new Set(key).size < key.length) throw new ContractError("key names a column twice");
  for (const name of key) checkKeyColumn("key", name, columns);
  if (latestBy !== undefined) checkKeyColumn("latestBy", latestBy, columns);
  return {
    key,
    latestBy,
    deleteWhen: deleteWhen ? forEachEngine((_, engine) => pastComment(customSql(deleteWhen, engine))) : undefined,
  };
}

/** The columns of the files that Transform writes. */
export function fileColumns({ table, upsert }: { table: { columns: TableColumn[] }; upsert?: Upsert }): TableColumn[] {
  return upsert ? [...table.columns, POSITION, DELIVERY_ORDER, DELETED] : table.columns;
}
