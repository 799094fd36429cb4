// The columns that a delivery's key gives.
import type { Column } from "./columns";

/** As Hive and Spark write a partition's value. */
function unescaped(text: string): string | null {
  if (text === "" || text === "__HIVE_DEFAULT_PARTITION__") return null;
  return text.replace(/(%[0-9A-F]{2})+/g, (escapes) => Buffer.from(escapes.replaceAll("%", ""), "hex").toString());
}

/** The pattern's first group. Undefined if the column has no pattern, or the key does not match it. */
export function keyValue({ fromPath }: Column, key: string): string | null | undefined {
  const match = fromPath && new RegExp(fromPath.source, fromPath.flags).exec(key);
  return match ? unescaped(match[1] ?? match[0]) : undefined;
}

/** A value further on in the key that the pattern finds too, and that is not the one taken. */
export function rivalValue(column: Column, key: string): string | undefined {
  const { fromPath } = column;
  if (!fromPath) return undefined;
  const matches = key.matchAll(new RegExp(fromPath.source, `${fromPath.flags.replace("g", "")}g`));
  // A pattern with no name in it, such as (\d{4}), finds other things too.
  const named = [...matches].filter(([whole]) => whole.includes("="));
  return named
    .map((match) => unescaped(match[1] ?? match[0]) ?? "")
    .find((value) => value !== (keyValue(column, key) ?? ""));
}

export const keyValues = (columns: Column[], key: string): (string | null | undefined)[] =>
  columns.filter(({ fromPath }) => fromPath).map((column) => keyValue(column, key));
