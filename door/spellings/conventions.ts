// Decides a column's decimal mark, or its order of day and month, from counts of what its values say.
import type { DuckDBConnection } from "@duckdb/node-api";
import { rows } from "@lakegate/lake/duckdb";
import { quarantine, type Stop } from "@lakegate/lake/stop";
import type { DecimalMark, NumberSign } from "./numbers";
import type { DateOrder, DateSign } from "./times";

/** For each sign that a column shows: in how many values, and one of them. */
export type Tally<Sign extends string> = Partial<Record<Sign, { count: number; example: string }>>;

/** From a query that gives a `sign`, the count `n` of the values that show it, and an `example`. */
export async function tallyOf<Sign extends string>(connection: DuckDBConnection, query: string): Promise<Tally<Sign>> {
  const sql = `SELECT sign, CAST(sum(n) AS DOUBLE) AS count, min(example) AS example FROM (${query}) GROUP BY sign HAVING sum(n) > 0`;
  const found = await rows<{ sign: Sign | null; count: number; example: string }>(connection, sql);
  const signs: Tally<Sign> = {};
  for (const row of found) if (row.sign) signs[row.sign] = row;
  return signs;
}

/** Values outnumbered by this much are mistakes, and say nothing of a convention. */
const OUTNUMBERED = 20;
/** More decimal commas than this are a sign of them, however long the file. */
const FEW = 3;

export const outnumbers = (many: number, few: number): boolean => many > 0 && many >= few * OUTNUMBERED;

function count<Sign extends string>(tallies: Tally<Sign>[], ...signs: Sign[]): number {
  return tallies.flatMap((tally) => signs.map((sign) => tally[sign]?.count ?? 0)).reduce((a, b) => a + b, 0);
}

const points = (tallies: Tally<NumberSign>[]): number => count(tallies, "point", "pointGrouped");
const commas = (tallies: Tally<NumberSign>[]): number => count(tallies, "comma", "commaGrouped");

export const ambiguous = (name: string, problem: string): Stop =>
  quarantine("AMBIGUOUS_FORMAT", `Column ${JSON.stringify(name)} ${problem}`);

/** A lone `1,5` may be a slip, and cannot settle many open values. Nobody types `1.234,5` by mistake. */
function shownMark(tallies: Tally<NumberSign>[], open: number): DecimalMark | "both" | undefined {
  const [point, comma] = [points(tallies), commas(tallies)];
  const grouped = count(tallies, point > comma ? "pointGrouped" : "commaGrouped");
  if (grouped === 0 && outnumbers(open, point + comma)) return undefined;
  if (outnumbers(point, comma)) return ".";
  return outnumbers(comma, point) ? "," : "both";
}

export function settleMark(
  name: string,
  own: Tally<NumberSign>,
  file: { tallies: Tally<NumberSign>[]; declared: DecimalMark | undefined; delimiter: string | undefined },
): DecimalMark {
  const example = own.eitherComma?.example ?? own.eitherPoint?.example;
  if (example === undefined) return file.declared ?? (commas([own]) > points([own]) ? "," : ".");

  const open = count([own], "eitherPoint", "eitherComma");
  const inColumn = shownMark([own], open);
  const doubt = `has ${JSON.stringify(example)}, whose mark could set off thousands or decimals.`;
  // The cast takes 19.99 whatever the contract says, so no reject would show that the 1.234 beside it was misread.
  if (file.declared === "," && own.point && inColumn === ".") {
    const clash = `The contract's input.decimalMark is ",", but the column also has ${JSON.stringify(own.point.example)}.`;
    throw ambiguous(name, `${doubt} ${clash} Mend the file or that setting.`);
  }
  const mark = file.declared ?? inColumn ?? shownMark(file.tallies, open);
  if (mark === "." || mark === ",") return mark;
  if (!mark && !own.eitherComma && file.delimiter !== ";" && commas(file.tallies) <= FEW) return ".";
  throw ambiguous(name, `${doubt} Set input.decimalMark to "." or "," in the contract.`);
}

export function settleOrder(name: string, tally: Tally<DateSign>): DateOrder {
  const { "day-first": dayFirst, "month-first": monthFirst, either } = tally;
  const [days, months] = [dayFirst?.count ?? 0, monthFirst?.count ?? 0];
  const short = tally["year-first"];
  if (short && days + months + (either?.count ?? 0) === 0) {
    throw ambiguous(
      name,
      `has ${JSON.stringify(short.example)}, where the year could be first or last. Write years in full, or set input.dateOrder to "year-first", "day-first" or "month-first".`,
    );
  }
  if (outnumbers(days, months)) return "day-first";
  if (outnumbers(months, days)) return "month-first";

  const remedy = 'Set input.dateOrder to "day-first" or "month-first" in the contract.';
  if (dayFirst && monthFirst) {
    const [day, month] = [dayFirst, monthFirst].map(({ example }) => JSON.stringify(example));
    throw ambiguous(name, `has the day first in ${day} and the month first in ${month}. ${remedy}`);
  }
  const open = either ?? short;
  if (open) {
    throw ambiguous(name, `has ${JSON.stringify(open.example)}, where the day or the month could be first. ${remedy}`);
  }
  // No value depends on the order.
  return "day-first";
}
