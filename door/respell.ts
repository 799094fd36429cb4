// Adds to a Parquet file what the engines could not work out alike, beside the values as they came.
import type { DuckDBConnection } from "@duckdb/node-api";
import { isJson, isTime } from "@lakegate/contracts/column-types";
import type { Column } from "@lakegate/contracts/columns";
import { type Binding, extraColumns, MARKS, type SourceColumn } from "@lakegate/contracts/drift";
import type { Plan } from "@lakegate/contracts/plan";
import { NUMBERS, sourceText, UNREADABLE } from "@lakegate/contracts/sql/casts";
import { DIALECTS, quoteText } from "@lakegate/contracts/sql/dialect";
import { rows } from "@lakegate/lake/duckdb";
import { checkedJson, jsonText } from "./json/text";
import { describeParquet } from "./parquet/describe";
import { ownColumn } from "./reader";
import { settleSpellings, type SpelledFile } from "./spellings/index";
import { byPlace, columnNames, convert } from "./conversion";

export interface Bound {
  path: string;
  binding: Binding;
}

type Reading = Pick<SpelledFile, "delimiter" | "doubts" | "rowByRow">;

/** Spaces around a word from a fixed list mean nothing. Around free text they may. */
const isKeyword = ({ type, checks }: Column): boolean =>
  type.kind === "text" &&
  checks.some((check) => check.kind === "oneOf" && check.values.every((value) => value === value.trim()));

export function unlessNull(value: string, { input: { nullText = [] } }: Pick<Plan, "input">): string {
  return nullText.length > 0
    ? `CASE WHEN ${value} NOT IN (${nullText.map(quoteText).join(", ")}) THEN ${value} END`
    : value;
}

/** A typed value as text, where a setting bears on it that only the door can apply. */
function typedTime(
  { epoch, zone }: Column,
  { kind, utc }: SourceColumn,
  cell: string,
  { input }: Plan,
): string | undefined {
  const needed = NUMBERS.includes(kind)
    ? epoch
    : (zone && !utc && ["date", "timestamp", "nanos"].includes(kind)) ||
      (kind === "nanos" && input.subMicroseconds === "cut");
  return needed ? sourceText(DIALECTS.duckdb, cell, kind) : undefined;
}

interface Fed {
  column: Column;
  index: number;
  found: SourceColumn;
  cell: string;
}

/** The canonical value of a column that no spelling applies to, if it needs one. */
function unspelled({ column, found, cell }: Fed, plan: Plan): string | undefined {
  const { nullText = [] } = plan.input;
  if (isJson(column.type))
    return found.json
      ? undefined
      : found.kind === "text" && !found.exact
        ? checkedJson(unlessNull(cell, plan))
        : jsonText(cell);
  if (found.kind === "text") return nullText.length > 0 ? unlessNull(cell, plan) : undefined;
  const isFloat = found.kind === "float" || found.kind === "double";
  return isFloat && nullText.some((text) => /^nan$/i.test(text))
    ? `CASE WHEN NOT isnan(${cell}) THEN ${cell} END`
    : undefined;
}

/** For each of the plan's columns that needs it, SQL for its canonical value. */
async function canonical(
  connection: DuckDBConnection,
  plan: Plan,
  { path, binding: { source, places, conversion } }: Bound,
  reading: Reading,
): Promise<{ relation: string; spelled: Map<number, string> }> {
  const file = byPlace(path, source.length);
  const fed = plan.columns.flatMap((column, index): Fed[] => {
    const found = source[places[index] ?? -1];
    return found && found.kind !== "null" ? [{ column, index, found, cell: `c${places[index]}` }] : [];
  });
  const columns = fed.flatMap(({ column, index, found, cell }) => {
    const timed = isTime(column.type);
    const value =
      found.kind === "text" && (timed || !found.exact)
        ? unlessNull(cell, plan)
        : timed && typedTime(column, found, cell, plan);
    if (!value || column.type.kind === "text") return [];
    // A JSON number has one meaning, and the fields of a broken row are not in their columns: neither has a say.
    const counts = [
      ...(conversion?.marks === undefined || timed
        ? []
        : [`substr(c${conversion.marks}, ${index + 1}, 1) = '${MARKS.text}'`]),
      ...(conversion?.fault === undefined ? [] : [`c${conversion.fault} IS NULL`]),
    ].join(" AND ");
    return [{ column, index, name: found.name, sql: `t${index}`, value, counts, isText: found.kind === "text" }];
  });
  const only = (counts: string, value: string, otherwise: string): string =>
    counts ? `CASE WHEN ${counts} THEN ${value} ELSE ${otherwise} END` : value;
  const shown = columns.map(({ counts, value, sql }) => `${only(counts, value, "NULL")} AS ${sql}`);
  const relation = `(SELECT ${["*", ...shown].join(", ")} FROM ${file})`;
  const settled = await settleSpellings(connection, { relation, columns, input: plan.input, ...reading });

  const spelled = new Map<number, string>();
  for (const one of fed) {
    const { column, index, found, cell } = one;
    const at = columns.findIndex((other) => other.index === index);
    const [text, sql] = [columns[at], settled[at]];
    const padded = `SELECT 1 FROM ${file} WHERE ${cell} LIKE ' %' OR ${cell} LIKE '% ' LIMIT 1`;
    const isPadded = found.holds && isKeyword(column) && (await rows(connection, padded)).length > 0;
    const value = isPadded
      ? `nullif(trim(${unlessNull(cell, plan)}), '')`
      : text && (sql !== undefined || !text.isText)
        ? only(text.counts, sql ?? text.sql, text.value)
        : unspelled(one, plan);
    if (value !== undefined) spelled.set(index, value);
  }
  return { relation, spelled };
}

/** A reject's rule says only that the time does not fit. */
async function explainZones(
  connection: DuckDBConnection,
  plan: Plan,
  { path, binding }: Bound,
  { doubts }: Reading,
): Promise<void> {
  for (const [index, { name, type }] of plan.columns.entries()) {
    const place = binding.conversion?.canonical?.[index];
    if (type.kind !== "timestamp" || typeof place !== "number") continue;
    const sql = `SELECT CAST(c${binding.places[index]} AS VARCHAR) AS typed FROM ${byPlace(path, binding.source.length)} WHERE c${place} = '${UNREADABLE}' LIMIT 1`;
    const [found] = await rows<{ typed: string }>(connection, sql);
    if (found && found.typed !== UNREADABLE)
      doubts?.warn(
        `${name} has ${JSON.stringify(found.typed)}, which the clocks of its zone skip or show twice. Such a row is rejected: send it with its offset.`,
      );
  }
}

/** Gives back what it was given, and writes nothing, if the file is fit for the engines as it is. */
export async function respell(
  connection: DuckDBConnection,
  plan: Plan,
  bound: Bound,
  folder: string,
  reading: Reading,
): Promise<Bound> {
  const { binding } = bound;
  const { relation, spelled } = await canonical(connection, plan, bound, reading);
  const { kept, delivered } = extraColumns(plan, binding);
  const opaque = (place: number): boolean => ["nested", "other"].includes(binding.source[place]?.kind ?? "");
  const asJson = new Set([...kept, ...delivered, ...binding.places.filter((place) => place !== null)].filter(opaque));
  if (spelled.size === 0 && asJson.size === 0) return bound;

  const width = binding.source.length;
  const values = [
    ...columnNames(width).map((name, place) => {
      if (asJson.has(place)) return jsonText(name);
      return opaque(place) ? "CAST(NULL AS VARCHAR)" : name;
    }),
    ...spelled.values(),
  ];
  const select = values.map((value, place) => `${value} AS s${place}`).join(", ");
  const packed = !binding.source.some(({ holds }) => holds);
  const { path } = await convert(connection, `SELECT ${select} FROM ${relation}`, folder, bound.path, { packed });
  // DuckDB writes some types in another unit than it read them.
  const written = (await describeParquet(connection, path)).columns;
  const source = written.map(({ kind }, place) => {
    const column = binding.source[place] ?? ownColumn("canonical");
    return { ...column, kind: column.kind === "null" ? column.kind : kind, json: column.json || asJson.has(place) };
  });
  const order = [...spelled.keys()];
  const places = plan.columns.map((_, index) => (spelled.has(index) ? width + order.indexOf(index) : null));
  const respelled = { path, binding: { ...binding, source, conversion: { ...binding.conversion, canonical: places } } };
  await explainZones(connection, plan, respelled, reading);
  return respelled;
}
