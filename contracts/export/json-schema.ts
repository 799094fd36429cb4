import { z } from "zod";
import { isJson } from "../column-types";
import type { Dataset } from "../dataset";
import type { Plan } from "../plan";
import { referencesOf } from "../references";

/** The schema of one published row. What JSON Schema cannot say is named in `$comment`, so that none of it is hidden. */
export function jsonSchema(dataset: Dataset, plan: Plan): object {
  const { $schema, properties = {} } = z.toJSONSchema(dataset.schema, { unrepresentable: "any" });
  const columns = plan.columns.map(({ name, type, required }): [string, object] => {
    const {
      aliases: _aliases,
      sensitive: _sensitive,
      fromText: _fromText,
      fromPath: _fromPath,
      path: _path,
      epoch: _epoch,
      zone: _zone,
      references: _references,
      mask,
      ...given
    } = properties[name] as Record<string, unknown>;
    if (mask) return [name, { type: required ? "string" : ["string", "null"], pattern: "^[0-9a-f]{64}$" }];
    // zod has no JSON Schema for a Date or a bigint, and keeps a decimal's digits in a function.
    const extra = {
      bigint: { type: required ? "integer" : ["integer", "null"] },
      timestamp: { type: required ? "string" : ["string", "null"] },
      ...(isJson(type) && {
        text: { type: required ? "string" : ["string", "null"], contentMediaType: "application/json" },
      }),
      ...(type.kind === "decimal" && { decimal: { $comment: `DECIMAL(${type.precision},${type.scale})` } }),
    }[type.kind as string];
    const nullable =
      required || JSON.stringify(given).includes('"null"') ? given : { anyOf: [given, { type: "null" }] };
    return [name, { ...nullable, ...extra }];
  });
  const beyond = [
    ...referencesOf(plan.columns).map(({ rule }) => rule),
    ...[...plan.customRowRules, ...plan.batchRules].map(({ name }) => name),
  ];
  return {
    $schema,
    title: plan.dataset,
    description: plan.description,
    $comment: `Also enforced: ${beyond.join("; ")}`,
    type: "object",
    properties: Object.fromEntries(columns),
    required: plan.columns.filter(({ required }) => required).map(({ name }) => name),
  };
}
