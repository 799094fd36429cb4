// Where each value of a row comes from. Every pass of the transform's SQL reads this.
import type { Column } from "../columns";
import { type Binding, extraColumns, type SourceColumn } from "../drift";
import type { Plan } from "../plan";
import { type SourceKind, sourceText } from "../sql/casts";
import { type Dialect, DIALECTS, type Engine } from "../sql/dialect";

/** One of the plan's columns, and what the file gives it. */
export interface Feed {
  column: Column;
  found: SourceColumn | undefined;
  kind: SourceKind;
  place: number | null;
  /** What is cast: the canonical text, where the door added one. */
  value: string;
  valueKind: SourceKind;
  /** The value as it came, as text. */
  asTyped: string;
}

export interface Layout {
  plan: Plan;
  binding: Binding;
  engine: Engine;
  dialect: Dialect;
  feeds: Feed[];
  extras: ReturnType<typeof extraColumns>;
  /** The places of the values that a reject keeps. */
  givenAt: number[];
  /** For a row that could not be split into columns: the rule that it broke, and its text. */
  broken?: { rule: string; line: string };
}

/** Past the casts, a file's columns take a leading underscore, which no contract column may have. */
export const carried = (place: number | null | undefined): string => `_s${place}`;

export function layOut(plan: Plan, binding: Binding, engine: Engine): Layout {
  const dialect = DIALECTS[engine];
  const { canonical = [], fault, line, part } = binding.conversion ?? {};
  const feeds = plan.columns.map((column, index): Feed => {
    const place = binding.places[index] ?? null;
    const found = place === null ? undefined : binding.source[place];
    const kind = found?.kind ?? "null";
    const value = kind === "null" ? "NULL" : `s${canonical[index] ?? place}`;
    const valueKind = kind === "null" ? kind : (binding.source[canonical[index] ?? -1]?.kind ?? kind);
    return { column, found, kind, place, value, valueKind, asTyped: sourceText(dialect, carried(place), kind) };
  });
  const fed = feeds.filter(({ kind }) => kind !== "null").map(({ place }) => place);
  return {
    plan,
    binding,
    engine,
    dialect,
    feeds,
    extras: extraColumns(plan, binding),
    givenAt: [...fed, fault, line, part?.name, part?.row].filter((place) => typeof place === "number"),
    broken: fault === undefined ? undefined : { rule: carried(fault), line: carried(line) },
  };
}
