// Foreign keys. An engine is given each parent's values as a view, with the one column `_value`.
import type { Column } from "./columns";

export interface Reference {
  column: Column;
  dataset: string;
  parentColumn: string;
  view: string;
  /** True in a row whose value the parent has. */
  found: string;
  rule: string;
}

export function referencesOf(columns: Column[]): Reference[] {
  return columns.flatMap((column) => {
    if (!column.references) return [];
    const [dataset = "", parentColumn = ""] = column.references.split(".");
    const [view, found] = [`_parent_${column.name}`, `_found_${column.name}`];
    return [{ column, dataset, parentColumn, view, found, rule: `${column.name} is in ${column.references}` }];
  });
}
