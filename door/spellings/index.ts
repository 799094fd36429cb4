// Turns values as people type them into the text that contracts/sql/casts.ts takes. docs/values.md has the rules.
import type { DuckDBConnection } from "@duckdb/node-api";
import { isNumeric } from "@lakegate/contracts/column-types";
import type { Column } from "@lakegate/contracts/columns";
import type { Plan } from "@lakegate/contracts/plan";
import { rows } from "@lakegate/lake/duckdb";
import { isCanonicalBoolean, respellBoolean } from "./booleans";
import { settleMark, settleOrder, type Tally } from "./conventions";
import { refuseMixedCurrencies, roundedId, shortYearDoubts, thinEvidence } from "./doubts";
import { currencyOf, isCanonicalNumber, type NumberSign, numberSign, respellNumber } from "./numbers";
import { type DateSign, dateSign, FIRST_SHORT_YEAR, isCanonicalTime, respellTime } from "./times";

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
}

export interface Doubts {
  deliveredAt: Date;
  warn(warning: string): void;
}

/** The columns with a value that is not canonical. This is all the work that a clean file costs. */
async function findUnclean(connection: DuckDBConnection, file: SpelledFile): Promise<SpelledColumn[]> {
  const typed = file.columns.filter(({ column }) => column.type.kind !== "text");
  if (typed.length === 0) return [];
  const mark = file.input.decimalMark ?? (file.delimiter === ";" ? undefined : ".");
  const proofs = typed.map(({ sql, column: { type } }) => {
    if (isNumeric(type)) return isCanonicalNumber(sql, mark);
    return type.kind === "boolean" ? isCanonicalBoolean(sql) : isCanonicalTime(sql);
  });
  const select = proofs.map((proof, at) => `bool_and(${proof}) AS c${at}`).join(", ");
  const rounded = typed.map(({ sql, column: { type } }, at) => {
    const mayBeId = file.doubts && (type.kind === "bigint" || (type.kind === "decimal" && type.scale === 0));
    return `${mayBeId ? `min(${sql}) FILTER (${sql} LIKE '%E+__' AND ${sql} NOT LIKE '%E+0_')` : "NULL"} AS r${at}`;
  });
  const [clean] = await rows<Record<string, boolean | string | null>>(
    connection,
    `SELECT ${select}, ${rounded.join(", ")} FROM ${file.relation}`,
  );
  for (const [at, { name }] of typed.entries()) {
    const example = clean?.[`r${at}`];
    if (typeof example === "string") file.doubts?.warn(roundedId(name, example));
  }
  return typed.filter((_, at) => clean?.[`c${at}`] === false);
}

/**
 * For each column, an expression that gives its canonical text, or undefined if it needs none. A value that fits no
 * spelling is left for the cast to reject. A column that could mean two things quarantines the file.
 */
export async function settleSpellings(
  connection: DuckDBConnection,
  file: SpelledFile,
): Promise<(string | undefined)[]> {
  const { relation, columns, input, delimiter, doubts } = file;
  const unclean = await findUnclean(connection, file);

  async function tally<Sign extends string>(value: string, sign: string): Promise<Tally<Sign>> {
    const found = await rows<{ sign: Sign | null; count: number; example: string }>(
      connection,
      "SELECT sign, CAST(count(*) AS DOUBLE) AS count, min(value) AS example " +
        `FROM (SELECT ${value} AS value, ${sign} AS sign FROM ${relation}) GROUP BY sign`,
    );
    const signs: Tally<Sign> = {};
    for (const row of found) if (row.sign) signs[row.sign] = row;
    return signs;
  }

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
    if (clean) return undefined;
    if (column.type.kind === "boolean") return respellBoolean(sql);
    const signs = input.dateOrder ? {} : await tally<DateSign>(sql, dateSign(sql));
    const calendar = {
      order: input.dateOrder ?? settleOrder(name, signs),
      from: input.twoDigitYearsFrom ?? FIRST_SHORT_YEAR,
    };
    if (doubts) {
      const guessed = { century: input.twoDigitYearsFrom === undefined, order: input.dateOrder === undefined };
      const short = await shortYearDoubts(connection, { relation, sql, name }, calendar, { ...doubts, guessed });
      for (const warning of [...thinEvidence(name, signs, calendar), ...short]) doubts.warn(warning);
    }
    return respellTime(sql, calendar);
  }

  const expressions: (string | undefined)[] = [];
  for (const column of columns) expressions.push(await settle(column));
  return expressions;
}
