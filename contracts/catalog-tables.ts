import { MAX_TEXT_BYTES } from "./column-types";
import { POSITION } from "./key";
import type { Plan } from "./plan";
import { BATCH_ID, RUN_ID, type TableColumn } from "./sql/ddl";

export interface CatalogTable {
  name: string;
  columns: TableColumn[];
}

export const deliveredName = (dataset: string): string => `${dataset}_delivered`;

/** The rows that passed, as they came: each value as the file's text, and its other columns as JSON in `_extra`. */
export function deliveredTable({ dataset, columns }: Plan): CatalogTable {
  const text = (name: string): TableColumn => ({ name, type: { kind: "text", maxBytes: MAX_TEXT_BYTES } });
  return {
    name: deliveredName(dataset),
    columns: [...columns.map(({ name }) => text(name)), text("_extra"), POSITION, BATCH_ID, RUN_ID],
  };
}

/** The schema through which Redshift reads the catalog's tables of contracts. */
export const CATALOG_SCHEMA = "lake";

/** The same for a profile's namespace: its own name, unless Redshift has a use for that. */
export const namespaceSchema = (namespace: string): string =>
  /^(public|lakegate|information_schema|pg_.*|lake|lake_.*)$/.test(namespace) ? `lake_${namespace}` : namespace;
