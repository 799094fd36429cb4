// Foreign keys. An engine is given each parent's values as a view, with the one column `_value`.
import { typeName } from "./column-types";
import type { Column } from "./columns";
import { ContractError } from "./contract-error";
import type { Plan } from "./plan";

export interface Reference {
  column: Column;
  dataset: string;
  parentColumn: string;
  view: string;
  /** True in a row whose value the parent has. */
  found: string;
  rule: string;
}

export function referencesOf(columns: Column[]): Reference[] {
  return columns.flatMap((column) => {
    if (!column.references) return [];
    const [dataset = "", parentColumn = ""] = column.references.split(".");
    const [view, found] = [`_parent_${column.name}`, `_found_${column.name}`];
    return [{ column, dataset, parentColumn, view, found, rule: `${column.name} is in ${column.references}` }];
  });
}

const family = ({ type: { kind } }: Column): string => (kind === "bigint" ? "integer" : kind);

function faultOf(
  { column, dataset, parentColumn }: Reference,
  plan: Plan,
  parent: Plan | undefined,
): string | undefined {
  if (!parent) return `there is no dataset ${dataset}`;
  if (dataset === plan.dataset) return "a dataset cannot be its own parent";
  if (!parent.publish.includes("curated")) return `${dataset} has no curated table`;
  const other = parent.columns.find(({ name }) => name === parentColumn);
  if (!other) return `${dataset} has no column ${parentColumn}`;
  return family(other) === family(column)
    ? undefined
    : `that is ${typeName(other.type)}, and this is ${typeName(column.type)}`;
}

export function checkReferences(plan: Plan, planNamed: (dataset: string) => Plan | undefined): void {
  for (const reference of referencesOf(plan.columns)) {
    const { name, references } = reference.column;
    const fault = faultOf(reference, plan, planNamed(reference.dataset));
    if (fault) throw new ContractError(`${plan.dataset}: column ${name} references ${references}, but ${fault}.`);
  }
}
