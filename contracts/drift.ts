// Holds a file's columns against a plan: which column feeds which, what drifted, and whether the policy allows it.
import { typeName } from "./column-types";
import type { Plan } from "./plan";
import { fit, type SourceKind } from "./sql/casts";

export interface SourceColumn {
  name: string;
  kind: SourceKind;
  /** The type as the file's format spells it, for messages. */
  type: string;
}

export interface Drift {
  kind: "new_column" | "missing_column" | "changed_type";
  column: string;
  detail: string;
}

export interface Refusal {
  reason: "MISSING_COLUMNS" | "UNEXPECTED_COLUMNS" | "TYPE_DRIFT" | "AMBIGUOUS_FORMAT";
  message: string;
}

export interface Binding {
  source: SourceColumn[];
  /** For each of the plan's columns, its place in `source`, or null where the file lacks it. */
  places: (number | null)[];
  drift: Drift[];
  refusal?: Refusal;
}

/** Names match whatever their letter case, spaces, hyphens or underscores. */
export const matchKey = (name: string): string =>
  name
    .normalize("NFC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");

function list(names: string[]): string {
  return names.slice(0, 25).join(", ") + (names.length > 25 ? ` and ${names.length - 25} more` : "");
}

export function bindColumns(plan: Plan, source: SourceColumn[]): Binding {
  const keys = source.map(({ name }) => matchKey(name));
  const drift: Drift[] = [];
  const ambiguous: string[] = [];
  const missing: string[] = [];
  const retyped: string[] = [];

  const places = plan.columns.map((column) => {
    const spellings = new Set([column.name, ...column.aliases].map(matchKey));
    const [place, ...others] = keys.flatMap((key, index) => (spellings.has(key) ? [index] : []));
    const found = place === undefined ? undefined : source[place];
    if (place === undefined || !found) {
      const detail = column.required ? "required, and not in the file" : "not in the file, so it is NULL";
      drift.push({ kind: "missing_column", column: column.name, detail });
      if (column.required) missing.push(column.aliases[0] ? `${column.name} (${column.aliases[0]})` : column.name);
      return null;
    }
    if (others.length > 0) {
      ambiguous.push(`${[place, ...others].map((at) => `"${source[at]?.name}"`).join(" and ")} match ${column.name}`);
    }
    const verdict = fit(found.kind, column.type);
    if (verdict !== "same") {
      const detail = `${found.type} in the file, ${typeName(column.type)} in the contract`;
      drift.push({ kind: "changed_type", column: column.name, detail });
      if (verdict === "incompatible") retyped.push(`${column.name} is ${detail}, and no cast joins the two`);
      else if (plan.drift.changedTypes === "strict") {
        retyped.push(`${column.name} is ${detail}, and drift.changedTypes is "strict"`);
      }
    }
    return place;
  });

  const unused = new Set(plan.drift.unusedColumns.map(matchKey));
  const added = source.filter(({ name }, index) => !places.includes(index) && !unused.has(matchKey(name)));
  drift.push(...added.map(({ name, type }): Drift => ({ kind: "new_column", column: name, detail: type })));

  const binding = { source, places, drift };
  const refuse = (reason: Refusal["reason"], message: string): Binding => ({
    ...binding,
    refusal: { reason, message },
  });
  if (missing.length > 0) {
    return refuse(
      "MISSING_COLUMNS",
      `The file lacks ${list(missing)}, which ${plan.dataset} requires. It has: ${list(source.map(({ name }) => name))}. ` +
        "If a column was renamed, add the new name to its aliases in the contract.",
    );
  }
  if (ambiguous.length > 0) {
    return refuse("AMBIGUOUS_FORMAT", `The file's columns ${ambiguous.join("; ")}. Remove one, or mend the aliases.`);
  }
  if (retyped.length > 0) return refuse("TYPE_DRIFT", `${retyped.join("; ")}.`);
  if (added.length > 0 && plan.drift.newColumns === "quarantine") {
    return refuse(
      "UNEXPECTED_COLUMNS",
      `The file has ${list(added.map(({ name }) => name))}, which ${plan.dataset} does not know. ` +
        "Add each to the schema or to drift.unusedColumns, or change drift.newColumns.",
    );
  }
  return binding;
}
