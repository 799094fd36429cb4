import { quoteText } from "@lakegate/contracts/sql/dialect";
import { matches, named, respell, rewrite, tidy } from "./cell";

export type DateOrder = "day-first" | "month-first" | "year-first";

/** How a column's dates are read. */
export interface Calendar {
  order: DateOrder;
  /** The first year that two digits can mean. */
  from: number;
}

/** The one order in which a value is a date, or `either` if it is a different date in each. `24-09-01` may be `year-first`. */
export type DateSign = DateOrder | "either";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = "(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?[.]?,? +)?";
const PART = "([0-9]{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?";
const GAP = "(?:[-/.]|[.,]? +)";
const CLOCK = "([0-9]{1,2})(?::([0-9]{1,2})(?::([0-9]{1,2})(?:[.,]([0-9]+))?)?)?(?: ?([ap])[.]?m[.]?)?";
const ZONE = "(?: ?(z|utc?|gmt))?(?: ?([+-])([0-9]{2}|[0-9]\\b)(?::?([0-9]{2}))?)?";
const SPELLING = `^${WEEKDAY}${PART}${GAP}${PART}${GAP}${PART}(?:(?:t|,? +(?:at )?)${CLOCK}${ZONE})?$`;
const FIELDS = ["a", "b", "c", "hour", "minute", "second", "fraction", "half", "utc", "sign", "hours", "minutes"];

/** ISO's basic form. Other centuries are left out, so that few other numbers of eight digits pass for dates. */
const BASIC: [string, string][] = [
  ["^((?:19|20)[0-9]{2})([0-9]{2})([0-9]{2})(?:([0-9]{6})$|[t ]|$)", "\\1-\\2-\\3t\\4"],
  ["^([0-9-]{10})t$", "\\1"],
  ["^([0-9-]{10}t[0-9]{2})([0-9]{2})([0-9]{2})", "\\1:\\2:\\3"],
  ["^([0-9-]{10}t[0-9]{2})([0-9]{2})", "\\1:\\2"],
];

/** As in POSIX, a year of two digits is one from 1969 to 2068. */
export const FIRST_SHORT_YEAR = 1969;

const field = (name: string): string => `_parts['${name}']`;
const [A, B, C] = [field("a"), field("b"), field("c")];
const twoDigits = (text: string): string => `lpad(${text}, 2, '0')`;
const isWord = (text: string): string => `${text} >= 'a'`;

function withParts(tidied: string, body: string): string {
  const basic = matches(tidied, "(?:[0-9]{8}|[0-9-]{10}t[0-9]{4}).*");
  const extended = `CASE WHEN ${basic} THEN ${rewrite(tidied, BASIC)} ELSE ${tidied} END`;
  const parts = `regexp_extract(${extended}, ${quoteText(SPELLING)}, [${FIELDS.map(quoteText).join(", ")}])`;
  return named("_parts", parts, body);
}

/** `YYYY-MM-DD`, or NULL if there is no such day. */
function calendarDay(year: string, month: string, day: string, from: number): string {
  const hundreds = Math.floor(from / 100);
  const century = `CASE WHEN ${year} < '${String(from).slice(2)}' THEN '${hundreds + 1}' ELSE '${hundreds}' END`;
  const fullYear = `CASE strlen(${year}) WHEN 4 THEN ${year} WHEN 2 THEN ${century} || ${year} END`;
  const names = MONTHS.map((name, at) => `WHEN starts_with('${name}', ${month}) THEN '${at + 1}'`).join(" ");
  const number = `CASE WHEN ${isWord(month)} THEN CASE ${names} END WHEN strlen(${month}) <= 2 THEN ${month} END`;
  const text = `${fullYear} || '-' || ${number} || '-' || ${day}`;
  return `CASE WHEN strlen(${day}) <= 2 AND ${year} < 'a' AND ${year} <> '0000' THEN CAST(TRY_CAST(${text} AS DATE) AS VARCHAR) END`;
}

function inOrder(order: DateOrder, from: number): string {
  if (order === "year-first") return calendarDay(A, B, C, from);
  return order === "day-first" ? calendarDay(C, B, A, from) : calendarDay(C, A, B, from);
}

function day({ order, from }: Calendar): string {
  return `CASE
    WHEN ${isWord(A)} THEN ${inOrder("month-first", from)}
    WHEN strlen(${A}) = 4 THEN ${inOrder("year-first", from)}
    WHEN ${isWord(B)} AND ${order === "year-first" ? `strlen(${C}) = 4` : "true"} THEN ${inOrder("day-first", from)}
    ELSE ${inOrder(order, from)} END`;
}

/** What follows the day: nothing, or the clock and the zone. NULL for `13 PM`, and for an hour that stands alone. */
function clock(): string {
  const [hour, minute, half, sign] = [field("hour"), field("minute"), field("half"), field("sign")];
  const number = `TRY_CAST(${hour} AS INTEGER)`;
  const hours = `CASE
    WHEN ${half} = '' THEN CASE WHEN ${minute} <> '' AND ${number} < 24 THEN ${number} END
    WHEN ${number} BETWEEN 1 AND 12 THEN ${number} % 12 + CASE ${half} WHEN 'p' THEN 12 ELSE 0 END END`;
  const time = [`CAST(${hours} AS VARCHAR)`, minute, field("second")].map(twoDigits).join(" || ':' || ");
  const fraction = `coalesce('.' || nullif(${field("fraction")}, ''), '')`;
  const offset = `${sign} || ${twoDigits(field("hours"))} || ':' || ${twoDigits(field("minutes"))}`;
  const zone = `CASE
    WHEN ${sign} <> '' THEN CASE WHEN ${field("utc")} <> 'z' THEN ${offset} END
    WHEN ${field("utc")} <> '' THEN 'Z' ELSE '' END`;
  return `CASE WHEN ${hour} = '' THEN '' ELSE ' ' || ${time} || ${fraction} || ${zone} END`;
}

/** LIKE takes a tenth of the time of a regular expression. What it lets through without digits, the cast rejects. */
export function isCanonicalTime(value: string): string {
  const shapes = ["____-__-__T__:__:__Z", "____-__-__ __:__:__", "____-__-__", "____-__-__T__:__:__"];
  const rest =
    "[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:[.][0-9]{1,6})?)?(?:Z|[+-][0-9]{2}:[0-9]{2})?";
  const cheap = shapes.map((shape) => `WHEN ${value} LIKE '${shape}' THEN true`).join(" ");
  return `CASE ${cheap} ELSE ${matches(value, rest)} END`;
}

export function dateSign(value: string): string {
  const sign = `CASE
    WHEN _days[1] <> _days[2] THEN 'either'
    WHEN _days[1] IS NOT NULL AND _days[2] IS NULL THEN 'day-first'
    WHEN _days[1] IS NULL AND _days[2] IS NOT NULL THEN 'month-first' END`;
  const both = named(
    "_days",
    `[${inOrder("day-first", FIRST_SHORT_YEAR)}, ${inOrder("month-first", FIRST_SHORT_YEAR)}]`,
    sign,
  );
  const read = withParts("_tidied", `CASE WHEN strlen(${A}) <= 2 AND strlen(${B}) <= 2 THEN ${both} END`);
  const short = `${matches(value, " *[0-9]{2}-[0-9]{2}-[0-9]{2}(?:[^0-9].*)?")} AND TRY_CAST('20' || left(trim(${value}), 8) AS DATE) IS NOT NULL`;
  return `CASE WHEN ${short} THEN 'year-first' WHEN ${value} NOT LIKE '____-__-__%' THEN ${named("_tidied", tidy(value), read)} END`;
}

/** A date with its day and month in figures, and the time to the second or none: most of those that are not ISO. */
export function isUsualDate(value: string): string {
  const date = "dd[-./]dd[-./][1-9]ddd";
  const [alone, timed] = [date, `${date} dd:dd:dd`].map((shape) => `${value} GLOB '${shape.replaceAll("d", "[0-9]")}'`);
  return `CASE strlen(${value}) WHEN 19 THEN ${timed} WHEN 10 THEN ${alone} END`;
}

export function respellTime(value: string, calendar: Calendar, rowByRow = false): string {
  const any = respell(value, isCanonicalTime(value), (tidied) => withParts(tidied, `${day(calendar)} || ${clock()}`));
  if (rowByRow || calendar.order === "year-first") return any;
  const [dayAt, monthAt] = calendar.order === "day-first" ? [1, 4] : [4, 1];
  const part = (from: number, length: number): string => `substr(${value}, ${from}, ${length})`;
  // The cast turns down a day or an hour that does not exist.
  return `CASE WHEN ${isUsualDate(value)} THEN concat(${part(7, 4)}, '-', ${part(monthAt, 2)}, '-', ${part(dayAt, 2)}, ${part(11, 9)}) ELSE ${any} END`;
}

/** True of every value with a two-digit year, and of few others. */
export const mayHaveShortYear = (value: string): string => `NOT regexp_matches(${value}, '^[^:]*[0-9]{4}')`;

/** For a value with a two-digit year: the day that it is read as, and the day that it would be with the year first. */
export function shortYearDays(value: string, calendar: Calendar): string {
  const yearFirst = `CASE WHEN NOT (${isWord(A)} OR ${isWord(B)}) THEN ${inOrder("year-first", calendar.from)} END`;
  const days = `CASE WHEN strlen(${A}) <> 4 AND strlen(${C}) <> 4 OR ${isWord(A)} AND strlen(${C}) = 2 THEN [${day(calendar)}, ${yearFirst}] END`;
  return `CAST(${named("_tidied", tidy(value), withParts("_tidied", days))} AS DATE[])`;
}
