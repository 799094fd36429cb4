// Makes one table of a delivery's files, and adds the columns that their keys give.
import type { DuckDBConnection } from "@duckdb/node-api";
import type { ColumnType } from "@lakegate/contracts/column-types";
import {
  type Binding,
  extraColumns,
  type JsonKind,
  MARKS,
  numberedNames,
  type SourceColumn,
} from "@lakegate/contracts/drift";
import { keyValue, rivalValue } from "@lakegate/contracts/key-values";
import { matchKey } from "@lakegate/contracts/match-key";
import type { Plan } from "@lakegate/contracts/plan";
import { castSql, NUMBERS } from "@lakegate/contracts/sql/casts";
import { DIALECTS, quoteText } from "@lakegate/contracts/sql/dialect";
import { readParquet, rows } from "@lakegate/lake/duckdb";
import { jsonText } from "./json/text";
import { checkColumns } from "./limits";
import { excerpt, ownColumn, type Table, textColumn } from "./reader";
import { byPlace, columnNames, convert } from "./conversion";

export interface ReadPart {
  name: string;
  table: Table;
  binding: Binding;
}

/** One column of the result, and what each part has for it. */
interface Slot {
  feeds: number | undefined;
  members: Map<ReadPart, { column: SourceColumn; sql: string }>;
}

const TEXT: ColumnType = { kind: "text", maxBytes: 0 };
const NO_TEXT = "CAST(NULL AS VARCHAR)";

function slotsOf(plan: Plan, parts: ReadPart[]): Slot[] {
  const slots = new Map<string | number, Slot>();
  const add = (key: string | number, part: ReadPart, column: SourceColumn, sql: string): void => {
    const slot: Slot = slots.get(key) ?? { feeds: typeof key === "number" ? key : undefined, members: new Map() };
    slots.set(key, slot);
    slot.members.set(part, { column, sql });
  };
  for (const part of parts) {
    const { source, places } = part.binding;
    const taken = Object.values(extraColumns(plan, part.binding)).flat();
    const names = numberedNames(source.map(({ name, hidden }) => (hidden ? "" : name)));
    for (const [place, column] of source.entries()) {
      if (places.includes(place)) add(places.indexOf(place), part, column, `c${place}`);
      else if (!column.hidden)
        add(
          matchKey(names[place] ?? ""),
          part,
          taken.includes(place) ? column : { ...column, kind: "null" },
          `c${place}`,
        );
    }
    for (const [index, column] of plan.columns.entries()) {
      const value = keyValue(column, part.name);
      if (value !== undefined) add(index, part, textColumn(column.name), value === null ? NO_TEXT : quoteText(value));
    }
  }
  return [...slots.values()];
}

function kindsIn({ kind, holds }: SourceColumn): JsonKind[] {
  if (kind === "boolean" || kind === "nested") return [kind];
  return NUMBERS.includes(kind) ? ["number"] : (holds ?? []);
}

function asText(sql: string, { kind, utc }: SourceColumn): string {
  if (kind === "nested" || kind === "other") return jsonText(sql);
  return `${castSql(DIALECTS.duckdb, sql, kind, TEXT)}${utc ? " || 'Z'" : ""}`;
}

interface Merged {
  column: SourceColumn;
  cell(part: ReadPart): string;
  /** Whether the part had a typed value, which is text now, and which no spelling may apply to. */
  isBare(part: ReadPart): boolean;
}

/** A column keeps its type where the parts agree on it. Otherwise it becomes text, which loses nothing. */
function merged({ feeds, members }: Slot): Merged {
  const all = [...members.values()].map(({ column }) => column);
  const given = all.filter(({ kind }) => kind !== "null");
  const first = given[0] ?? all[0] ?? textColumn("");
  const agree =
    new Set(given.map(({ kind, type, utc, exact, json }) => [kind, kind === "text" || type, utc, exact, !json].join()))
      .size <= 1;
  const holds = agree && !first.holds ? undefined : [...new Set(given.flatMap(kindsIn))];
  const text = {
    ...textColumn(first.name),
    json: feeds === undefined || given.every(({ json, kind }) => json || kind === "nested"),
  };
  return {
    column: { ...(agree ? first : text), holds },
    cell(part) {
      const { column, sql = "NULL" } = members.get(part) ?? {};
      if (!column || column.kind === "null") return "NULL";
      if (agree) return sql;
      return feeds !== undefined ? asText(sql, column) : column.json ? sql : jsonText(sql);
    },
    isBare(part) {
      const column = members.get(part)?.column;
      return !agree && column !== undefined && (column.kind !== "text" || column.exact === true);
    },
  };
}

function marksOf(part: ReadPart, fed: (Merged | undefined)[], plan: Plan): string {
  const { marks } = part.table;
  const each = plan.columns.map((column, index) => {
    if (fed[index]?.isBare(part)) return `'${MARKS.bare}'`;
    return marks === undefined || keyValue(column, part.name) !== undefined
      ? `'${MARKS.text}'`
      : `substr(c${marks}, ${index + 1}, 1)`;
  });
  return `concat(${each.join(", ")})`;
}

/** In halves, as DuckDB limits how deep a query may nest. */
function union(selects: string[]): string {
  const half = Math.floor(selects.length / 2);
  return half === 0
    ? (selects[0] ?? "")
    : `(${union(selects.slice(0, half))}) UNION ALL (${union(selects.slice(half))})`;
}

async function keyClashes(
  connection: DuckDBConnection,
  plan: Plan,
  { name, table, binding }: ReadPart,
): Promise<string[]> {
  const warnings: string[] = [];
  for (const [index, column] of plan.columns.entries()) {
    const [value, place] = [keyValue(column, name), binding.places[index] ?? -1];
    const rival = rivalValue(column, name);
    if (rival !== undefined)
      warnings.push(`The key ${name} gives ${column.name} twice. The first is taken, and not ${excerpt(rival)}.`);
    const found = binding.source[place];
    if (value === undefined || !found) continue;
    const own = `SELECT ${asText(`c${place}`, found)} AS text FROM ${byPlace(table.path, table.columns.length)}`;
    const [other] = await rows<{ text: string }>(
      connection,
      `FROM (${own}) WHERE text <> ${quoteText(value ?? "")} LIMIT 1`,
    );
    if (other)
      warnings.push(
        `${column.name} was taken from the key, ${name}, and the file has another: ${excerpt(other.text)}.`,
      );
  }
  return warnings;
}

function gaps(plan: Plan, parts: ReadPart[], slots: Slot[]): string[] {
  return slots.flatMap(({ feeds, members }) => {
    const [column, without] = [plan.columns[feeds ?? -1], parts.find((part) => !members.has(part))];
    return column && without ? [`${column.name} is not in ${without.name}, so it is NULL there.`] : [];
  });
}

export async function combine(
  connection: DuckDBConnection,
  plan: Plan,
  parts: ReadPart[],
  folder: string,
  named: boolean,
): Promise<Table> {
  const slots = slotsOf(plan, parts);
  checkColumns(slots.length);
  const columns = slots.map(merged);
  const fed = plan.columns.map((_, index) => columns[slots.findIndex(({ feeds }) => feeds === index)]);
  const selects = parts.map((part) => {
    const { path, fault, line, columns: own } = part.table;
    // A column of that name hides DuckDB's own.
    const row = own.some(({ name }) => name.toLowerCase() === "file_row_number")
      ? "row_number() OVER ()"
      : "file_row_number + 1";
    const cells = [
      ...columns.map((column) => column.cell(part)),
      ...[fault, line].map((place) => (place === undefined ? NO_TEXT : `c${place}`)),
      marksOf(part, fed, plan),
      ...(named ? [quoteText(part.name), `CAST(${row} AS VARCHAR)`] : []),
    ];
    const file = `${readParquet([path])} AS file(${columnNames(own.length).join(", ")})`;
    return `SELECT ${cells.map((cell, place) => `${cell} AS p${place}`).join(", ")} FROM ${file}`;
  });
  const warnings = gaps(plan, parts, slots);
  for (const part of parts)
    warnings.push(
      ...part.table.warnings.map((warning) => (named ? `${part.name}: ${warning}` : warning)),
      ...(await keyClashes(connection, plan, part)),
    );
  const n = columns.length;
  const formats = [...new Set(parts.map(({ table }) => table.format))].join(" and ");
  return {
    ...(await convert(connection, union(selects), folder)),
    format: named ? `${formats}, in ${parts.length} parts` : formats,
    columns: [
      ...columns.map(({ column }) => column),
      ...["fault", "line", "marks", ...(named ? ["part", "row"] : [])].map(ownColumn),
    ],
    delimiter: parts.some(({ table }) => table.delimiter === ";") ? ";" : undefined,
    warnings:
      warnings.length > 20 ? [...warnings.slice(0, 20), `There are ${warnings.length - 20} more warnings.`] : warnings,
    fault: n,
    line: n + 1,
    marks: n + 2,
    part: named ? { name: n + 3, row: n + 4 } : undefined,
  };
}
