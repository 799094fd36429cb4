import type { SourceColumn } from "../drift";
import { sourceText } from "../sql/casts";
import { asText, type Dialect } from "../sql/dialect";

const JSON_NUMBER = "^-?(?:0|[1-9][0-9]*)(?:\\.[0-9]+)?(?:[eE][+-]?[0-9]+)?\\z";

function jsonValue(dialect: Dialect, value: string, { kind, json }: SourceColumn): string {
  if (json) return value;
  const text = sourceText(dialect, value, kind);
  if (kind === "integer" || kind === "boolean" || kind === "decimal") return text;
  if (kind !== "float" && kind !== "double") return dialect.jsonString(text);
  // JSON has no number for NaN or infinity.
  return `CASE WHEN ${dialect.matches(text, JSON_NUMBER)} THEN ${text} ELSE ${dialect.jsonString(text)} END`;
}

/** The columns of `source` at these places as a JSON object without its NULLs, or NULL if that leaves nothing. */
export function extraSql(dialect: Dialect, source: SourceColumn[], places: number[]): string {
  const taken = new Set<string>();
  const members = places.flatMap((place) => {
    const column = source[place];
    if (!column || column.kind === "null") return [];
    let key = column.name;
    for (let copy = 2; taken.has(key); copy++) key = `${column.name} (${copy})`;
    taken.add(key);
    return [`${dialect.text(`${JSON.stringify(key)}:`)} || ${jsonValue(dialect, `s${place}`, column)}`];
  });
  if (members.length === 0) return asText(dialect, "NULL");
  return `'{' || nullif(concat_ws(',', ${members.join(", ")}), '') || '}'`;
}
