// A masked column is judged in clear, and stored as a keyed hash.
import { type ColumnType, isJson } from "./column-types";
import type { Column } from "./columns";
import { ContractError } from "./contract-error";
import { type Dataset, monthColumnOf } from "./dataset";

const HASH: ColumnType = { kind: "text", maxBytes: 64 };

export const hasMasks = ({ columns }: { columns: Column[] }): boolean => columns.some(({ mask }) => mask);

/** The column as a table has it. */
export const asStored = (column: Column): Column => (column.mask ? { ...column, type: HASH } : column);

/** The types whose values have one spelling as text, in every engine. */
export const isHashable = (type: ColumnType): boolean =>
  ["text", "integer", "bigint", "date"].includes(type.kind) && !isJson(type);

function faultOf({ name, type, path, fromPath }: Column, dataset: Dataset, columns: Column[]): string | undefined {
  if (!isHashable(type)) return "takes text, a whole number or a date";
  if (fromPath) return "cannot go with fromPath, as a file's key is stored";
  if (name === dataset.latestBy || name === monthColumnOf(dataset)) return "would leave nothing to order by";
  const keepsRest = dataset.drift.newColumns === "keep" || dataset.publish?.includes("delivered");
  const isHeld = columns.some((other) => isJson(other.type) && path?.startsWith(`${other.path ?? other.name}.`));
  return path?.includes(".") && (keepsRest || isHeld)
    ? "cannot hide a nested field whose object is kept, in _extra or in a json() column"
    : undefined;
}

export function checkMasks(dataset: Dataset, columns: Column[]): void {
  for (const column of columns.filter(({ mask }) => mask)) {
    const fault = faultOf(column, dataset, columns);
    if (fault) throw new ContractError(`column ${column.name}: meta({ mask }) ${fault}`);
  }
}
