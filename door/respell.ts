// Adds to a Parquet file what the engines could not work out alike, beside the values as they came.
import type { DuckDBConnection } from "@duckdb/node-api";
import type { Column } from "@lakegate/contracts/columns";
import { type Binding, extraColumns, MARKS } from "@lakegate/contracts/drift";
import type { Plan } from "@lakegate/contracts/plan";
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { rows } from "@lakegate/lake/duckdb";
import { describeParquet } from "./parquet/describe";
import { ownColumn } from "./reader";
import { named } from "./spellings/cell";
import { settleSpellings, type SpelledFile } from "./spellings/index";
import { byPlace, columnNames, stage } from "./staging";

export interface Bound {
  path: string;
  binding: Binding;
}

type Reading = Pick<SpelledFile, "delimiter" | "doubts">;

/** JSON has no word for NaN or infinity, so they are put in quotes. No JSON text holds the mark that is used meanwhile. */
export function jsonText(value: string): string {
  const marked = `regexp_replace(_json, '("(?:[^"\\\\]|\\\\.)*")|(NaN|-?Infinity)', '\\1' || chr(1) || '\\2' || chr(1), 'g')`;
  const quoted = `replace(replace(${marked}, chr(1) || chr(1), ''), chr(1), '"')`;
  return named(
    "_json",
    `CAST(to_json(${value}) AS VARCHAR)`,
    `CASE WHEN regexp_matches(_json, 'NaN|Infinity') THEN ${quoted} ELSE _json END`,
  );
}

/** Spaces around a word from a fixed list mean nothing. Around free text they may. */
const isKeyword = ({ type, checks }: Column): boolean =>
  type.kind === "text" &&
  checks.some((check) => check.kind === "oneOf" && check.values.every((value) => value === value.trim()));

export function unlessNull(value: string, { input: { nullText = [] } }: Pick<Plan, "input">): string {
  return nullText.length > 0
    ? `CASE WHEN ${value} NOT IN (${nullText.map(quoteText).join(", ")}) THEN ${value} END`
    : value;
}

/** For each of the plan's columns that needs it, SQL for its canonical text. */
async function canonical(
  connection: DuckDBConnection,
  plan: Plan,
  { path, binding: { source, places, staging } }: Bound,
  reading: Reading,
): Promise<{ relation: string; spelled: Map<number, string> }> {
  const file = byPlace(path, source.length);
  const texts = plan.columns.flatMap((column, index) => {
    const place = places[index] ?? -1;
    const found = source[place];
    if (found?.kind !== "text" || found.exact) return [];
    // A JSON number has one meaning, and the fields of a broken row are not in their columns: neither has a say.
    const counts = [
      ...(staging?.marks === undefined ? [] : [`substr(c${staging.marks}, ${index + 1}, 1) = '${MARKS.text}'`]),
      ...(staging?.fault === undefined ? [] : [`c${staging.fault} IS NULL`]),
    ].join(" AND ");
    return [{ column, index, name: found.name, sql: `t${index}`, value: unlessNull(`c${place}`, plan), counts, found }];
  });
  const only = (counts: string, value: string, otherwise: string): string =>
    counts ? `CASE WHEN ${counts} THEN ${value} ELSE ${otherwise} END` : value;
  const shown = texts.map(({ counts, value, sql }) => `${only(counts, value, "NULL")} AS ${sql}`);
  const relation = `(SELECT ${["*", ...shown].join(", ")} FROM ${file})`;

  const columns = texts.filter(({ column }) => column.type.kind !== "text");
  const settled =
    columns.length > 0 ? await settleSpellings(connection, { relation, columns, input: plan.input, ...reading }) : [];
  const spelled = new Map<number, string>();
  for (const [at, { index, counts, value }] of columns.entries()) {
    const sql = settled[at];
    if (sql !== undefined) spelled.set(index, only(counts, sql, value));
  }
  for (const { index, value } of texts.filter(({ column, found }) => found.holds && isKeyword(column))) {
    const padded = `SELECT 1 FROM ${file} WHERE ${value} LIKE ' %' OR ${value} LIKE '% ' LIMIT 1`;
    if ((await rows(connection, padded)).length > 0) spelled.set(index, `nullif(trim(${value}), '')`);
  }
  const { nullText = [] } = plan.input;
  for (const { index, value } of nullText.length > 0 ? texts : []) if (!spelled.has(index)) spelled.set(index, value);
  for (const [index, place] of nullText.some((text) => /^nan$/i.test(text)) ? places.entries() : []) {
    if (["float", "double"].includes(source[place ?? -1]?.kind ?? ""))
      spelled.set(index, `CASE WHEN NOT isnan(c${place}) THEN c${place} END`);
  }
  return { relation, spelled };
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
  const asJson = new Set([...kept, ...delivered].filter(opaque));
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
  const { path } = await stage(connection, `SELECT ${select} FROM ${relation}`, folder);
  // DuckDB writes some types in another unit than it read them.
  const written = (await describeParquet(connection, path)).columns;
  const source = written.map(({ kind }, place) => {
    const column = binding.source[place] ?? ownColumn("canonical");
    return { ...column, kind: column.kind === "null" ? column.kind : kind, json: column.json || asJson.has(place) };
  });
  const order = [...spelled.keys()];
  const places = plan.columns.map((_, index) => (spelled.has(index) ? width + order.indexOf(index) : null));
  return { path, binding: { ...binding, source, staging: { ...binding.staging, canonical: places } } };
}
