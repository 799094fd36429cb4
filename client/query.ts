import { UsageError } from "@lakegate/lake/usage-error";
import { allRows, type QueryResult, type ResultColumn } from "@lakegate/targets/target";
import type { Session } from "./session";

/** `use` must be done with the result by the time that it returns. */
export async function query<T>(session: Session, sql: string, use: (result: QueryResult) => Promise<T>): Promise<T> {
  if (/^(\s|;|--.*(\n|$)|\/\*[^]*?\*\/)*$/.test(sql))
    throw new UsageError('The query is empty. Try: lakegate query "SELECT 1"');
  return (await session.target()).query(sql, use);
}

const digitsOf = (number: string): string => number.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");

export function valueOf(text: string | null, kind: ResultColumn["kind"]): unknown {
  if (text === null || kind === "text") return text;
  if (kind !== "number") return JSON.parse(text);
  const number = Number(text);
  if (!Number.isFinite(number)) return number;
  const unsafe = /^-?\d+$/.test(text) && !Number.isSafeInteger(number);
  return unsafe || digitsOf(String(number)) !== digitsOf(text) ? text : number;
}

export async function rowObjects(result: QueryResult): Promise<Record<string, unknown>[]> {
  return (await allRows(result)).map((row) =>
    Object.fromEntries(result.columns.map(({ name, kind }, at) => [name, valueOf(row[at] ?? null, kind)])),
  );
}
