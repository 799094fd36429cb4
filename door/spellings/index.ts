// Turns values as people type them into the text that contracts/sql/casts.ts takes. docs/values.md has the rules.
import type { DuckDBConnection } from "@duckdb/node-api";
import { isNumeric } from "@lakegate/contracts/column-types";
import type { Column } from "@lakegate/contracts/columns";
import type { Plan } from "@lakegate/contracts/plan";
import { rows } from "@lakegate/lake/duckdb";
import { isCanonicalBoolean, respellBoolean } from "./booleans";
import { settleMark, type Tally, tallyOf } from "./conventions";
import { type Doubts, refuseMixedCurrencies, roundedId } from "./doubts";
import { currencyOf, isCanonicalNumber, type NumberSign, numberSign, respellNumber } from "./numbers";
import { settleTime } from "./settle-time";
import { isCanonicalTime } from "./times";

export interface SpelledColumn {
  /** A VARCHAR column of the relation. */
  sql: string;
  /** The file's name for it. */
  name: string;
  column: Column;
}

export interface SpelledFile {
  /** What may follow FROM. It is scanned once if it is clean, and otherwise once more for each column in doubt. */
  relation: string;
  columns: SpelledColumn[];
  input: Plan["input"];
  delimiter?: string | undefined;
  /** Without it, nothing is looked for that could only be a warning. */
  doubts?: Doubts;
  rowByRow?: boolean;
}

/** A column that is not canonical nearly always shows it within so many rows, and then needs no scan of the rest. */
const FIRST_ROWS = 2048;

/** The columns with a value that is not canonical. This is all the work that a clean file costs. */
async function findUnclean(connection: DuckDBConnection, file: SpelledFile): Promise<SpelledColumn[]> {
  const typed = file.columns.filter(({ column }) => column.type.kind !== "text");
  if (typed.length === 0) return [];
  const mark = file.input.decimalMark ?? (file.delimiter === ";" ? undefined : ".");
  function proof({ sql, column: { type } }: SpelledColumn): string {
    if (isNumeric(type)) return isCanonicalNumber(sql, mark);
    return type.kind === "boolean" ? isCanonicalBoolean(sql) : isCanonicalTime(sql);
  }
  const rounded = typed.map(({ sql, column: { type } }, at) => {
    const mayBeId = file.doubts && (type.kind === "bigint" || (type.kind === "decimal" && type.scale === 0));
    return `${mayBeId ? `min(${sql}) FILTER (${sql} LIKE '%E+__' AND ${sql} NOT LIKE '%E+0_')` : "NULL"} AS r${at}`;
  });
  type Found = Record<string, boolean | string | null>;
  async function scan(relation: string, before: Found = {}): Promise<Found> {
    const proofs = typed.map(
      (one, at) => `${before[`c${at}`] === false ? "false" : `bool_and(${proof(one)})`} AS c${at}`,
    );
    const sql = `SELECT count(*) < ${FIRST_ROWS} AS few, ${[...proofs, ...rounded].join(", ")} FROM ${relation}`;
    return (await rows<Found>(connection, sql))[0] ?? {};
  }
  const first = await scan(`(FROM ${file.relation} LIMIT ${FIRST_ROWS})`);
  const clean = first.few ? first : await scan(file.relation, first);
  for (const [at, { name }] of typed.entries()) {
    const example = clean[`r${at}`];
    if (typeof example === "string") file.doubts?.warn(roundedId(name, example));
  }
  return typed.filter((_, at) => clean[`c${at}`] === false);
}

/**
 * For each column, an expression that gives its canonical text, or undefined if it needs none. A value that fits no
 * spelling is left for the cast to reject. A column that could mean two things quarantines the file.
 */
export async function settleSpellings(
  connection: DuckDBConnection,
  file: SpelledFile,
): Promise<(string | undefined)[]> {
  const { relation, columns, input, delimiter } = file;
  const unclean = await findUnclean(connection, file);

  const tally = <Sign extends string>(value: string, sign: string): Promise<Tally<Sign>> =>
    tallyOf(connection, `SELECT ${sign} AS sign, 1 AS n, ${value} AS example FROM ${relation}`);

  // One column's decimal commas put the 1.234 of a column that looked clean in doubt.
  const numbers = columns.filter(({ column }) => isNumeric(column.type));
  const tallies = new Map<SpelledColumn, Tally<NumberSign>>();
  if (input.decimalMark !== "." && numbers.some((number) => unclean.includes(number))) {
    for (const number of numbers) tallies.set(number, await tally(number.sql, numberSign(number.sql)));
  }

  async function settle(spelled: SpelledColumn): Promise<string | undefined> {
    const { sql, name, column } = spelled;
    const clean = !unclean.includes(spelled);
    if (isNumeric(column.type)) {
      if (!clean && !input.mixedCurrencies) refuseMixedCurrencies(name, await tally(sql, currencyOf(sql)));
      const own = tallies.get(spelled) ?? {};
      const mark = settleMark(name, own, { tallies: [...tallies.values()], declared: input.decimalMark, delimiter });
      return clean && (mark === "." || !own.eitherPoint) ? undefined : respellNumber(sql, mark);
    }
    if (column.type.kind === "boolean") return clean ? undefined : respellBoolean(sql);
    return settleTime({ ...file, ...spelled, connection }, clean);
  }

  const expressions: (string | undefined)[] = [];
  for (const column of columns) expressions.push(await settle(column));
  return expressions;
}
