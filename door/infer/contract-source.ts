import type { ColumnType } from "@lakegate/contracts/column-types";
import { matchKey } from "@lakegate/contracts/match-key";
import { printable } from "@lakegate/lake/wording";
import type { Inferred, Survey } from "./survey";

/** A file's own words become code here, so they pass only as JSON or as a comment of one line. */
const quoted = (value: unknown): string => printable(JSON.stringify(value));

function zodFor(type: ColumnType): string {
  if (type.kind === "decimal") return `decimal(${type.precision}, ${type.scale})`;
  if (type.kind === "timestamp") return `timestamp("${type.utc ? "utc" : "wall-clock"}")`;
  return {
    text: "z.string()",
    integer: "z.int32()",
    bigint: "z.int64()",
    double: "z.number()",
    boolean: "z.boolean()",
    date: "z.iso.date()",
  }[type.kind];
}

function columnLines({ name, header, type, required, remark }: Inferred): string[] {
  const alias = matchKey(header) === matchKey(name) ? "" : `.meta({ aliases: [${quoted(header)}] })`;
  return [
    ...(remark && type.kind === "text" ? [`    // ${printable(remark)}`] : []),
    `    ${name}: ${zodFor(type)}${required ? "" : ".nullish()"}${alias},`,
  ];
}

export function contractSource(name: string, file: string, { columns, nested, input }: Survey): string {
  const used = ["decimal", "timestamp"].filter((kind) => columns.some(({ type }) => type.kind === kind));
  const settings = Object.entries(input).flatMap(([key, value]) =>
    value === undefined ? [] : [`${key}: ${quoted(value)}`],
  );
  return [
    `import { ${[...used, "defineDataset"].sort().join(", ")}, z } from "lakegate";`,
    "",
    `// Inferred from ${quoted(file)}. Add the rules that you know hold.`,
    "export default defineDataset({",
    `  name: "${name}",`,
    '  // New bytes under a known name "replace" that file\'s rows, "append" to the table, or are a "snapshot" of it.',
    '  source: { kind: "dropped", onNewBytes: "replace" },',
    ...(settings.length > 0 ? [`  input: { ${settings.join(", ")} },`] : []),
    "  schema: z.object({",
    ...columns.flatMap(columnLines),
    "  }),",
    '  batchRules: [{ rule: "rejectShare", max: 0.05 }],',
    ...(nested.length > 0
      ? [`  // Lists, objects and unnamed columns are kept as JSON in _extra: ${nested.map(quoted).join(", ")}.`]
      : []),
    '  drift: { newColumns: "keep" },',
    "});",
    "",
  ].join("\n");
}
