// A file's columns, and after them the fields of each struct that a contract's path leads into.
import type { DuckDBConnection } from "@duckdb/node-api";
import { columnFinder, openerOf, type SourceColumn } from "@lakegate/contracts/drift";
import type { Plan } from "@lakegate/contracts/plan";
import { rows } from "@lakegate/lake/duckdb";
import { columnOf, columnTrees, type SchemaNode } from "./describe";

export interface Field {
  column: SourceColumn;
  tree: SchemaNode[];
  /** SQL for its value, where the file's columns go by their places. */
  cell: string;
}

export async function withFields(
  connection: DuckDBConnection,
  relation: string,
  plan: Plan,
  columns: Field[],
): Promise<Field[]> {
  const [opens, find] = [openerOf(plan), columnFinder(plan, true)];
  async function inside({ column, tree, cell }: Field, isKept: boolean): Promise<Field[]> {
    if (!opens(column.name) || !/^STRUCT\(.*\)$/s.test(column.type)) return [];
    const isWhole = isKept || find(column.name) !== undefined;
    column.hidden = find(column.name) === undefined;
    const fields: Field[] = [];
    for (const [index, subtree] of columnTrees(tree).entries()) {
      const own = `struct_extract_at(${cell}, ${index + 1})`;
      const [described] = await rows<{ column_type: string }>(connection, `DESCRIBE SELECT ${own} FROM ${relation}`);
      const name = `${column.name}.${subtree[0]?.name}`;
      // Beside an object that is kept whole, its other fields are not new columns.
      const hidden = isWhole && find(name) === undefined;
      const field = {
        column: { ...columnOf(subtree[0], described?.column_type), name, hidden },
        tree: subtree,
        cell: own,
      };
      fields.push(field, ...(await inside(field, isWhole)));
    }
    return fields;
  }
  const all = [...columns];
  for (const column of columns) all.push(...(await inside(column, false)));
  return all;
}
