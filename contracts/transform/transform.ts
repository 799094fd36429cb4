import { type ColumnType, MAX_TEXT_BYTES, typeName } from "../column-types";
import { type Binding, extraColumns, MARKS } from "../drift";
import type { Plan } from "../plan";
import { castName, givenName, literal, normalise } from "../row-rules";
import { castSql, sourceText } from "../sql/casts";
import { BATCH_ID, EXTRA, RUN_ID } from "../sql/ddl";
import { DIALECTS, type Engine } from "../sql/dialect";
import { extraSql } from "./extra";

export interface RunFacts {
  runId: string;
  batchId: string;
  deliveredAt: string;
  /** `YYYY-MM`, for a monthly source. */
  month?: string;
}

/** What an engine runs. It supplies the view `source`: the file's columns as `s0`, `s1` …, and `_position` from 1. */
export interface TransformSql {
  /** Every row: the table's columns, then `_rejected`, `_position`, `_rules` (a list) and the values as they came. */
  judged: string;
  /** Those values of a reject, as JSON. It is costly, and costs least once the rejects have been gathered. */
  original: string;
  /** All that is needed of a reject: `_position`, `_rules`, and the columns that `original` and the batch rules read. */
  keptOfRejects: string[];
  /** The rows that passed, with the columns of `deliveredTable`, for a contract that publishes them. */
  delivered?: string;
  /** One row, which the batch rules see as the view `delivery`. */
  delivery: string;
  /** One query for each batch rule. */
  measures: string[];
  /** For each, a query to run if its measure is above 0, where it has one. */
  examples: (string | null)[];
}

const TIME: ColumnType = { kind: "timestamp", utc: true };

function monthBounds(month: string): [string, string] {
  const next = new Date(`${month}-01T00:00:00Z`);
  next.setUTCMonth(next.getUTCMonth() + 1);
  return [`${month}-01`, next.toISOString().slice(0, 10)];
}

const select = (items: string[], from: string): string => `SELECT\n    ${items.join(",\n    ")}\n  FROM ${from}`;

function measuredOfRejects({ batchRules, table }: Plan): string[] {
  if (batchRules.some(({ kind }) => kind === "sql")) return table.columns.map(({ name }) => name);
  return batchRules.flatMap(({ kind, columns }) => (kind === "unique" ? columns : []));
}

export function transformSql(plan: Plan, binding: Binding, run: RunFacts, engine: Engine): TransformSql {
  const dialect = DIALECTS[engine];
  const name = (identifier: string): string => dialect.name(identifier);
  const { canonical = [], fault, line, marks } = binding.staging ?? {};
  const feeds = plan.columns.map((column, index) => {
    const place = binding.places[index] ?? null;
    const found = place === null ? undefined : binding.source[place];
    const kind = found?.kind ?? "null";
    const value = kind === "null" ? "NULL" : `s${canonical[index] ?? place}`;
    return { column, found, kind, place, value, asTyped: sourceText(dialect, `_s${place}`, kind) };
  });
  const extras = extraColumns(plan, binding);
  const sized = [...(extras.kept.length > 0 ? [EXTRA.name] : []), ...(extras.delivered.length > 0 ? ["_others"] : [])];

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
  const givenAt = [...feeds.filter(({ kind }) => kind !== "null").map(({ place }) => place), fault, line].filter(
    (place) => place !== undefined,
  );
  const kept = marks === undefined ? givenAt : [...givenAt, marks];
  const typed = [
    "_position",
    ...kept.map((place) => `s${place} AS _s${place}`),
    ...(facts.length > 0 ? ["_month_start", "_month_end"] : []),
    ...plan.columns.flatMap((column) => [
      name(givenName(column)),
      name(castName(column)),
      `${normalise(dialect, name(castName(column)), column.normalisers)} AS ${name(column.name)}`,
    ]),
    ...(plan.drift.newColumns === "keep" ? [`${extraSql(dialect, binding.source, extras.kept)} AS ${EXTRA.name}`] : []),
    ...(plan.publish.includes("delivered")
      ? [`${extraSql(dialect, binding.source, extras.delivered)} AS _others`]
      : []),
  ];
  const rules = [
    ...feeds.flatMap(({ column, found }, index) => {
      if (!found?.holds?.includes("nested")) return [];
      const holds = `(substr(_s${marks}, ${index + 1}, 1) <> '${MARKS.nested}')`;
      return [{ name: `${column.name} is not a list or an object`, holds }];
    }),
    ...plan.rowRules.map((rule) => ({ name: rule.name, holds: `(${rule.sql[engine]})` })),
    // The delivered table's holds all that the curated one's does, so the last is the longest.
    ...sized.slice(-1).map((json) => ({
      name: `${EXTRA.name} fits ${typeName(EXTRA.type)}`,
      holds: `(${dialect.bytes(json)} <= ${MAX_TEXT_BYTES})`,
    })),
  ];
  const faulty = fault === undefined ? [] : [`_s${fault} IS NOT NULL`];
  // False as soon as one rule is, whatever NULLs the others give.
  const allHold = [...faulty.map((test) => `NOT (${test})`), ...rules.map(({ holds }) => holds)].join("\n    AND ");
  const checked = ["*", `(${allHold}) IS FALSE AS _rejected`];

  const names = dialect.compactList(
    rules.map((rule) => `CASE WHEN NOT ${rule.holds} THEN ${dialect.text(rule.name)} END`),
  );
  // The values of a row that could not be split are not in their columns, so no other rule can judge them.
  const unsplit = faulty.map((test) => `WHEN ${test} THEN ${dialect.compactList([`_s${fault}`])} `).join("");
  const values: [string, string][] = feeds.map(({ column, found, asTyped }) => [found?.name ?? column.name, asTyped]);
  if (extras.kept.length > 0) values.push([EXTRA.name, EXTRA.name]);
  const withLine = faulty.map(
    (test) => `WHEN ${test} THEN ${dialect.jsonObject([...values, ["_line", `_s${line}`]])} `,
  );
  const lineage = [`${dialect.text(run.batchId)} AS ${BATCH_ID.name}`, `${dialect.text(run.runId)} AS ${RUN_ID.name}`];
  const plain = extras.kept.length === 0 && feeds.every(({ kind }) => !["text", "nested", "other"].includes(kind));
  const whole = dialect.jsonObject(values, plain);
  const original = withLine.length > 0 ? `CASE ${withLine.join("")}ELSE ${whole} END` : whole;
  const given = givenAt.map((place) => `_s${place}`);
  const judged = [
    ...plan.columns.map((column) => name(column.name)),
    ...(plan.drift.newColumns === "keep" ? [EXTRA.name] : []),
    ...lineage,
    "_rejected",
    "_position",
    `CASE ${unsplit}WHEN _rejected THEN ${names} END AS _rules`,
    ...given,
  ];
  const delivered = [
    ...feeds.map(({ column, asTyped }) => `${asTyped} AS ${name(column.name)}`),
    `_others AS ${EXTRA.name}`,
    "CAST(_position AS BIGINT) AS _position",
    ...lineage,
  ];
  const steps =
    `WITH casted AS (\n  ${select(cast, "source")}\n), typed AS (\n  ${select(typed, "casted")}\n), ` +
    `checked AS (\n  ${select(checked, "typed")}\n)\n`;
  return {
    judged: steps + select(judged, "checked"),
    original,
    keptOfRejects: [
      ...new Set([
        "_position",
        "_rules",
        ...given,
        ...(extras.kept.length > 0 ? [EXTRA.name] : []),
        ...measuredOfRejects(plan),
      ]),
    ],
    ...(plan.publish.includes("delivered") && { delivered: steps + select(delivered, "checked WHERE NOT _rejected") }),
    delivery: `SELECT ${literal(dialect, run.deliveredAt.replace("T", " ").replace("Z", ""), TIME)} AS delivered_at`,
    examples: plan.batchRules.map((rule) => rule.example?.[engine] ?? null),
    measures: plan.batchRules.map((rule) => rule.measure[engine]),
  };
}
