// A contract in the Open Data Contract Standard, version 3.
import { type ColumnType, isNumeric, typeName } from "../column-types";
import type { Column } from "../columns";
import { rulesNotOnTable, tableRules } from "../dqdl";
import { asStored } from "../masks";
import type { Plan } from "../plan";

function logicalType({ kind }: ColumnType): string {
  const types: Record<string, string> = { text: "string", bigint: "integer", double: "number", decimal: "number" };
  return types[kind] ?? kind;
}

const BOUNDS = { ">": "exclusiveMinimum", ">=": "minimum", "<": "exclusiveMaximum", "<=": "maximum" };

/** Every rule is also under the table's `quality`. These are the ones that the standard has words for. */
function typeOptions({ type, checks }: Column): object | undefined {
  const options = checks.flatMap((check): [string, number][] => {
    if (check.kind === "compare" && check.op !== "=" && isNumeric(type))
      return [[BOUNDS[check.op], Number(check.value)]];
    if (check.kind !== "length") return [];
    return ["minLength", "maxLength"]
      .filter((_, end) => check.op !== (end === 0 ? "<=" : ">="))
      .map((key) => [key, check.value]);
  });
  return options.length > 0 ? Object.fromEntries(options) : undefined;
}

export function odcsContract(plan: Plan): object {
  const properties = plan.columns.map(asStored).map((column) => ({
    name: column.name,
    description: column.description || undefined,
    logicalType: logicalType(column.type),
    logicalTypeOptions: column.mask ? undefined : typeOptions(column),
    physicalType: typeName(column.type),
    required: column.required,
    primaryKey: plan.upsert?.key.includes(column.name) || undefined,
    relationships: column.references && [{ type: "foreignKey", to: column.references }],
    classification: column.sensitive ? "restricted" : undefined,
  }));
  const quality = [
    ...tableRules(plan).map(({ name, severity, dqdl }) => ({
      name,
      type: "custom",
      engine: "glue-dqdl",
      implementation: dqdl,
      severity: severity === "hard" ? "error" : "warning",
    })),
    ...rulesNotOnTable(plan).map(({ name }) => ({
      name,
      type: "text",
      description: "Checked on each delivery, before it is published.",
    })),
  ];
  return {
    apiVersion: "v3.1.0",
    kind: "DataContract",
    id: plan.dataset,
    name: plan.dataset,
    version: `${plan.version}.0.0`,
    status: "active",
    description: { purpose: plan.description },
    customProperties: [{ property: "producer", value: plan.producer }],
    schema: [{ name: plan.dataset, logicalType: "object", physicalType: "table", properties, quality }],
  };
}
