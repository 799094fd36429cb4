import type { Binding } from "../drift";
import { DELETED, DELIVERY_ORDER } from "../key";
import type { Plan } from "../plan";
import { literal } from "../row-rules";
import { BATCH_ID, EXTRA, RUN_ID } from "../sql/ddl";
import type { Engine } from "../sql/dialect";
import { carried, type Layout, layOut } from "./layout";
import { brokenRules, keptOfRejects, originalValues } from "./rejects";
import {
  castColumns,
  checkedColumns,
  type Condition,
  conditionsOf,
  OTHERS,
  TIME,
  typedColumns,
  withParents,
} from "./stages";

export interface RunFacts {
  runId: string;
  batchId: string;
  deliveredAt: string;
  /** `YYYY-MM`, for a monthly source. */
  month?: string;
  /** For a keyed table. */
  deliveryOrder?: string;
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

const select = (items: string[], from: string): string => `SELECT\n    ${items.join(",\n    ")}\n  FROM ${from}`;

function lineageColumns({ dialect }: Layout, { batchId, runId }: RunFacts): string[] {
  return [`${dialect.text(batchId)} AS ${BATCH_ID.name}`, `${dialect.text(runId)} AS ${RUN_ID.name}`];
}

function upsertColumns({ plan: { upsert }, dialect, engine }: Layout, { deliveryOrder = "" }: RunFacts): string[] {
  if (!upsert) return [];
  return [
    `${dialect.text(deliveryOrder)} AS ${DELIVERY_ORDER.name}`,
    `(${upsert.deleteWhen?.[engine] ?? "false"}) IS TRUE AS ${DELETED.name}`,
  ];
}

function judgedColumns(layout: Layout, conditions: Condition[], run: RunFacts): string[] {
  const { plan, dialect, givenAt } = layout;
  return [
    ...plan.columns.map(({ name }) => dialect.name(name)),
    ...(plan.drift.newColumns === "keep" ? [EXTRA.name] : []),
    ...lineageColumns(layout, run),
    ...upsertColumns(layout, run),
    "_rejected",
    "_position",
    `${brokenRules(layout, conditions)} AS _rules`,
    ...givenAt.map(carried),
  ];
}

function deliveredColumns(layout: Layout, run: RunFacts): string[] {
  return [
    ...layout.feeds.map(({ column, asTyped }) => `${asTyped} AS ${layout.dialect.name(column.name)}`),
    `${OTHERS} AS ${EXTRA.name}`,
    "CAST(_position AS BIGINT) AS _position",
    ...lineageColumns(layout, run),
  ];
}

export function transformSql(plan: Plan, binding: Binding, run: RunFacts, engine: Engine): TransformSql {
  const layout = layOut(plan, binding, engine);
  const conditions = conditionsOf(layout);
  const stages =
    `WITH casted AS (\n  ${select(castColumns(layout, run.month), "source")}\n), ` +
    `typed AS (\n  ${select(typedColumns(layout, run.month), "casted")}\n), ` +
    `checked AS (\n  ${select(checkedColumns(layout, conditions), withParents(layout))}\n)\n`;
  const deliveredAt = literal(layout.dialect, run.deliveredAt.replace("T", " ").replace("Z", ""), TIME);
  return {
    judged: stages + select(judgedColumns(layout, conditions, run), "checked"),
    original: originalValues(layout),
    keptOfRejects: keptOfRejects(layout),
    ...(plan.publish.includes("delivered") && {
      delivered: stages + select(deliveredColumns(layout, run), "checked WHERE NOT _rejected"),
    }),
    delivery: `SELECT ${deliveredAt} AS delivered_at`,
    examples: plan.batchRules.map((rule) => rule.example?.[engine] ?? null),
    measures: plan.batchRules.map((rule) => rule.measure[engine]),
  };
}
