// Whether the columns that a contract references exist, and can be compared with its own.
import { typeName } from "./column-types";
import type { Column } from "./columns";
import { ContractError } from "./contract-error";
import type { Plan } from "./plan";
import { type Reference, referencesOf } from "./references";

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
  if (other.mask !== column.mask) return "only one of the two is masked";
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
