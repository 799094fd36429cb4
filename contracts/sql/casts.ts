// A cast gives NULL where it would lose something. The row rules then tell that NULL from a missing value.
import type { ColumnType } from "../column-types";
import { asText, type Dialect, DIALECTS } from "./dialect";

/** What a Parquet column holds, as far as a cast cares. */
export type SourceKind =
  | "null"
  | "boolean"
  | "integer"
  | "float"
  | "double"
  | "decimal"
  | "text"
  | "date"
  | "timestamp"
  | "nanos"
  | "nanos_utc"
  | "nested"
  | "other";

export const NUMBERS: SourceKind[] = ["integer", "float", "double", "decimal"];
const TIMES: SourceKind[] = ["timestamp", "nanos", "nanos_utc"];

/** For each type: the kinds that are that type, and the kinds that can be cast to it. */
const ACCEPTS: Record<ColumnType["kind"], { same: SourceKind[]; castable: SourceKind[] }> = {
  integer: { same: ["integer"], castable: [...NUMBERS, "text"] },
  bigint: { same: ["integer"], castable: [...NUMBERS, "text"] },
  double: { same: ["float", "double"], castable: [...NUMBERS, "text"] },
  decimal: { same: ["decimal"], castable: [...NUMBERS, "text"] },
  boolean: { same: ["boolean"], castable: ["integer", "text"] },
  date: { same: ["date"], castable: [...TIMES, "text"] },
  timestamp: { same: TIMES, castable: ["date", "text"] },
  text: { same: ["text"], castable: [...NUMBERS, ...TIMES, "date", "boolean"] },
};

export function fit(source: SourceKind, type: ColumnType): "same" | "castable" | "incompatible" {
  const { same, castable } = ACCEPTS[type.kind];
  if (source === "null" || same.includes(source)) return "same";
  return castable.includes(source) ? "castable" : "incompatible";
}

export function nativeKind(type: ColumnType): SourceKind {
  return ACCEPTS[type.kind].same.at(type.kind === "double" ? -1 : 0) ?? "text";
}

/** The canonical text of a value that the door found no reading for. No cast but that to plain text takes it. */
export const UNREADABLE = "!";

const WALL_CLOCK: ColumnType = { kind: "timestamp", utc: false };
const NUMBER = "^[+-]?(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)";
const DAY = "^[0-9]{4}-[0-9]{2}-[0-9]{2}";
const TIME = "[T ](?:[01][0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9](?:\\.[0-9]{1,6}0*)?)?";
const OFFSET = "[+-](?:[01][0-9]|2[0-3]):[0-5][0-9]";

const when = (condition: string, value: string): string => `CASE WHEN ${condition} THEN ${value} END`;

/** Each engine prints surplus digits for some very large and very small numbers, and not for the same ones. */
function floatText(dialect: Dialect, value: string, source: "float" | "double"): string {
  const size = `abs(CAST(${value} AS DOUBLE))`;
  const digits = dialect.fewestDigits(value, source === "float" ? "FLOAT" : "DOUBLE");
  const extreme = `${size} >= 1e16 AND ${size} <= ${Number.MAX_VALUE} OR ${size} > 0 AND ${size} < 1e-7`;
  const branches = [`WHEN ${extreme} THEN ${digits}`];
  if (source === "float") {
    // A float of fewer than seven digits has only one spelling, and is spared the search.
    const long = `length(${asText(dialect, value)}) > 7 AND ${size} < 1e16`;
    branches.push(`WHEN ${long} THEN ${dialect.floatText(`CAST(${digits} AS DOUBLE)`)}`);
  }
  return `CASE ${branches.join(" ")} ELSE ${dialect.floatText(value)} END`;
}

/** Spark puts a plus before a year of five digits. */
const timeText = (dialect: Dialect, value: string): string =>
  dialect === DIALECTS.spark ? `replace(${asText(dialect, value)}, '+', '')` : asText(dialect, value);

/** The value as text, the same in both engines. Rejects are kept in this form. */
export function sourceText(dialect: Dialect, value: string, source: SourceKind): string {
  switch (source) {
    case "text":
      return value;
    case "null":
      return asText(dialect, "NULL");
    case "float":
    case "double":
      return floatText(dialect, value, source);
    case "nanos": {
      const seconds = `substr(${asText(dialect, dialect.nanosToTimestamp(value))}, 1, 19)`;
      const fraction = asText(dialect, `(${dialect.nanos(value)} % 1000000000 + 1000000000) % 1000000000`);
      return dialect.replace(`${seconds} || '.' || lpad(${fraction}, 9, '0')`, "\\.?0*$", "");
    }
    case "nanos_utc":
    case "timestamp":
      return timeText(dialect, toTimestamp(dialect, value, source, WALL_CLOCK));
    case "decimal":
      // DuckDB leaves out the zero before the point where a decimal has no room for one. Spark's CAST, but not its
      // TRY_CAST, writes small ones with an exponent.
      return dialect.replace(dialect.replace(`TRY_${asText(dialect, value)}`, "^[.]", "0."), "^-[.]", "-0.");
    case "date":
      return timeText(dialect, value);
    default:
      return asText(dialect, value);
  }
}

export function castSql(dialect: Dialect, value: string, source: SourceKind, type: ColumnType): string {
  const target = dialect.type(type);
  if (source === "null") return `CAST(NULL AS ${target})`;
  const text = sourceText(dialect, value, source);
  switch (type.kind) {
    case "text":
      if (type.json) return `nullif(${text}, '${UNREADABLE}')`;
      // An id that passed through a float column is still "123", not "123.0".
      return source === "float" || source === "double" ? dialect.replace(text, "\\.0$", "") : text;
    case "boolean":
      if (source === "boolean") return value;
      return `CASE WHEN lower(${text}) IN ('true', '1') THEN true WHEN lower(${text}) IN ('false', '0') THEN false END`;
    case "double":
      return toDouble(dialect, value, source);
    case "decimal":
      return source === "integer" ? `TRY_CAST(${value} AS ${target})` : textToDecimal(dialect, text, type);
    case "integer":
    case "bigint":
      return toWhole(dialect, value, source, target);
    case "timestamp":
      return toTimestamp(dialect, value, source, type);
    case "date": {
      if (source === "date") return value;
      const time = toTimestamp(dialect, value, source, WALL_CLOCK);
      return when(`${dialect.micros(time)} % 86400000000 = 0`, `CAST(${time} AS DATE)`);
    }
  }
}

/** Without the sign, the point and the exponent, or the zeros at either end. */
const digitsOf = (dialect: Dialect, text: string): string =>
  dialect.replace(dialect.replace(text, "[eE].*|[^0-9]", ""), "^0+|0+\\z", "");

function toDouble(dialect: Dialect, value: string, source: SourceKind): string {
  if (source === "integer") return when(`${value} BETWEEN ${-(2 ** 53)} AND ${2 ** 53}`, `CAST(${value} AS DOUBLE)`);
  // A 32-bit float goes by its digits, so that 12.3 stays 12.3.
  const number = source === "double" ? value : `TRY_CAST(${sourceText(dialect, value, source)} AS DOUBLE)`;
  const finite = dialect.isFinite(number);
  if (source !== "text" && source !== "decimal") return when(finite, number);
  const text = sourceText(dialect, value, source);
  // This can neither overflow nor lose a whole unit, and is parsed only once.
  const plain = dialect.matches(text, "^[+-]?[0-9]{1,15}(?:\\.[0-9]{0,40})?\\z");
  const spelled = dialect.matches(text, `${NUMBER}(?:[eE][+-]?[0-9]+)?\\z`);
  const digits = (of: string): string => digitsOf(dialect, of);
  const keepsUnits = `abs(${number}) < ${2 ** 53} OR ${dialect.matches(text, "[eE]")} OR ${digits(text)} = ${digits(dialect.fewestDigits(number, "DOUBLE"))}`;
  const isSomething = `${number} <> 0 OR ${digits(text)} = ''`;
  return `CASE WHEN ${plain} THEN ${number} WHEN ${spelled} AND ${finite} THEN ${when(`(${keepsUnits}) AND (${isSomething})`, number)} END`;
}

function toWhole(dialect: Dialect, value: string, source: SourceKind, target: string): string {
  const cast = (number: string): string => `TRY_CAST(${number} AS ${target})`;
  if (source === "integer") return cast(value);
  if (source === "decimal") return when(dialect.isWhole(value), cast(value));
  if (source !== "text")
    // Above this a float skips whole numbers, so an id in it has probably been rounded.
    return when(`${dialect.isWhole(value)} AND abs(${value}) <= ${2 ** (source === "float" ? 24 : 53)}`, cast(value));
  const exact = textToDecimal(dialect, value, { kind: "decimal", precision: 19, scale: 0 });
  // A number that prints as it was typed has lost nothing, and DuckDB prints faster than it matches a pattern.
  const printed =
    dialect === DIALECTS.duckdb ? `WHEN ${asText(dialect, cast(value))} = ${value} THEN ${cast(value)} ` : "";
  return `CASE ${printed}WHEN ${dialect.matches(value, "^-?[0-9]+\\z")} THEN ${cast(value)} ELSE ${cast(exact)} END`;
}

function textToDecimal(dialect: Dialect, text: string, type: ColumnType & { kind: "decimal" }): string {
  const cast = `TRY_CAST(${text} AS ${dialect.type(type)})`;
  const fraction = `[0-9]{0,${type.scale}}0*`;
  const plain = dialect.matches(
    text,
    `^[+-]?(?:[0-9]+(?:\\.${fraction})?|\\.${type.scale > 0 ? `[0-9]{1,${type.scale}}0*` : "0+"})\\z`,
  );
  const exponent = dialect.matches(text, `${NUMBER}[eE][+-]?[0-9]{1,2}\\z`);
  const unrounded = `TRY_CAST(${asText(dialect, cast)} AS DOUBLE) = TRY_CAST(${text} AS DOUBLE) AND ${digitsOf(dialect, asText(dialect, cast))} = ${digitsOf(dialect, text)}`;
  // DuckDB lets some numbers with an exponent through that have a digit too many for the type.
  const small = `abs(TRY_CAST(${text} AS DOUBLE)) < 1e${type.precision - type.scale}`;
  return `CASE WHEN ${plain} THEN ${cast} WHEN ${exponent} THEN ${when(`${small} AND ${unrounded}`, cast)} END`;
}

/**
 * The commonest times, known by GLOB in under half the time of a regular expression. DuckDB's cast takes their Z, and
 * refuses every impossible hour but 24.
 */
function isWholeSeconds(value: string): string {
  const shape = "dddd-dd-dd[T ]dd:[0-5]d:[0-5]d".replaceAll("d", "[0-9]");
  const fits = `CASE strlen(${value}) WHEN 20 THEN ${value} GLOB '${shape}Z' WHEN 19 THEN ${value} GLOB '${shape}' END`;
  return `${fits} AND ${value} NOT LIKE '___________24%'`;
}

function toTimestamp(dialect: Dialect, value: string, source: SourceKind, type: ColumnType): string {
  const target = dialect.type(WALL_CLOCK);
  if (source === "nanos") return when(`${dialect.nanos(value)} % 1000 = 0`, dialect.nanosToTimestamp(value));
  // DuckDB cuts these to microseconds as it reads them. The door has converted any file in which that loses a digit.
  if (source === "nanos_utc") return dialect.nanosToTimestamp(value);
  if (source !== "text") return `TRY_CAST(${value} AS ${target})`;

  const parse = (text: string): string => `TRY_CAST(${text} AS ${target})`;
  const branches = [
    `WHEN ${dialect.matches(value, `${DAY}(?:${TIME})?\\z`)} THEN ${parse(value)}`,
    `WHEN ${dialect.matches(value, `${DAY}${TIME}Z\\z`)} THEN ${parse(`left(${value}, length(${value}) - 1)`)}`,
  ];
  if (dialect === DIALECTS.duckdb) branches.unshift(`WHEN ${isWholeSeconds(value)} THEN ${parse(value)}`);
  if (type.kind === "timestamp" && type.utc) {
    const part = (fromEnd: number): string => `CAST(substr(${value}, length(${value}) - ${fromEnd}, 2) AS INTEGER)`;
    const sign = `CASE substr(${value}, length(${value}) - 5, 1) WHEN '-' THEN 1 ELSE -1 END`;
    const shifted = dialect.addMinutes(
      parse(`left(${value}, length(${value}) - 6)`),
      `(${part(4)} * 60 + ${part(1)}) * ${sign}`,
    );
    branches.push(`WHEN ${dialect.matches(value, `${DAY}${TIME}${OFFSET}\\z`)} THEN ${shifted}`);
  }
  return `CASE ${branches.join(" ")} END`;
}
