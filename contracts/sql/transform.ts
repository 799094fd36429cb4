import type { ColumnType } from "../column-types";
import type { Binding } from "../drift";
import type { Plan } from "../plan";
import { castName, givenName, literal, normalise } from "../row-rules";
import { castSql, sourceText } from "./casts";
import { BATCH_ID, RUN_ID } from "./ddl";
import { DIALECTS, type Engine } from "./dialect";

export interface RunFacts {
  runId: string;
  batchId: string;
  deliveredAt: string;
  /** `YYYY-MM`, for a monthly source. */
  month?: string;
}

/** What an engine runs. It supplies the view `source`: the file's columns as `s0`, `s1` …, and `_position` from 1. */
export interface TransformSql {
  /** Every row: the table's columns, then `_rejected`, `_position`, `_rules` (a list) and `_original` (JSON). */
  judged: string;
  /** The rows that passed, with the columns of `deliveredTable`, for a contract that publishes them. */
  delivered?: string;
  /** One row, which the batch rules see as the view `delivery`. */
  delivery: string;
  /** One query for each batch rule. */
  measures: string[];
}

const TIME: ColumnType = { kind: "timestamp", utc: true };

function monthBounds(month: string): [string, string] {
  const next = new Date(`${month}-01T00:00:00Z`);
  next.setUTCMonth(next.getUTCMonth() + 1);
  return [`${month}-01`, next.toISOString().slice(0, 10)];
}

const select = (items: string[], from: string): string => `SELECT\n    ${items.join(",\n    ")}\n  FROM ${from}`;

export function transformSql(plan: Plan, binding: Binding, run: RunFacts, engine: Engine): TransformSql {
  const dialect = DIALECTS[engine];
  const name = (identifier: string): string => dialect.name(identifier);
  const feeds = plan.columns.map((column, index) => {
    const place = binding.places[index] ?? null;
    const found = place === null ? undefined : binding.source[place];
    const kind = found?.kind ?? "null";
    return { column, found, kind, value: kind === "null" ? "NULL" : `s${place}` };
  });

  const facts = run.month === undefined ? [] : monthBounds(run.month);
  const cast = [
    "*",
    ...facts.map((day, index) => `${literal(dialect, day, TIME)} AS ${index === 0 ? "_month_start" : "_month_end"}`),
    ...feeds.flatMap(({ column, value, kind }) => [
      `${value} IS NOT NULL AS ${name(givenName(column))}`,
      `${castSql(dialect, value, kind, column.type)} AS ${name(castName(column))}`,
    ]),
  ];
  // Source columns take a leading underscore here, which no contract column may have.
  const kept = feeds.filter(({ kind }) => kind !== "null").map(({ value }) => `${value} AS _${value}`);
  const typed = [
    "_position",
    ...kept,
    ...(facts.length > 0 ? ["_month_start", "_month_end"] : []),
    ...plan.columns.flatMap((column) => [
      name(givenName(column)),
      name(castName(column)),
      `${normalise(dialect, name(castName(column)), column.normalisers)} AS ${name(column.name)}`,
    ]),
  ];
  const rules = plan.rowRules.map((rule) => ({ name: rule.name, broken: `(${rule.sql[engine]}) IS FALSE` }));
  const checked = ["*", `${rules.map(({ broken }) => broken).join("\n    OR ")} AS _rejected`];

  const names = dialect.compactList(
    rules.map((rule) => `CASE WHEN ${rule.broken} THEN ${dialect.text(rule.name)} END`),
  );
  const original = dialect.jsonObject(
    feeds.map(({ column, found, kind, value }) => [found?.name ?? column.name, sourceText(dialect, `_${value}`, kind)]),
  );
  const judged = [
    ...plan.columns.map((column) => name(column.name)),
    `${dialect.text(run.batchId)} AS ${BATCH_ID.name}`,
    `${dialect.text(run.runId)} AS ${RUN_ID.name}`,
    "_rejected",
    "_position",
    `CASE WHEN _rejected THEN ${names} END AS _rules`,
    `CASE WHEN _rejected THEN ${original} END AS _original`,
  ];
  return {
    judged:
      `WITH casted AS (\n  ${select(cast, "source")}\n), typed AS (\n  ${select(typed, "casted")}\n), ` +
      `checked AS (\n  ${select(checked, "typed")}\n)\n${select(judged, "checked")}`,
    delivery: `SELECT ${literal(dialect, run.deliveredAt.replace("T", " ").replace("Z", ""), TIME)} AS delivered_at`,
    measures: plan.batchRules.map((rule) => rule.measure[engine]),
  };
}
