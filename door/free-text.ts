// Free text: one row to a file, each field found by the pattern that the contract gives it.
import type { Plan } from "@lakegate/contracts/plan";
import { quarantine } from "@lakegate/lake/stop";
import { findHeader } from "./csv/header";
import { checkRow } from "./limits";
import { excerpt, ownColumn, type Reader, textColumn } from "./reader";
import { convertRows } from "./conversion";

const hasPatterns = ({ columns }: Plan): boolean => columns.some(({ fromText }) => fromText);

export function isFreeText(head: string, plan: Plan, extension: string): boolean {
  if (!hasPatterns(plan) || /^(csv|tsv|json|jsonl|ndjson)$/.test(extension) || /^\s*([[{<]|$)/.test(head)) return false;
  return (findHeader(head, plan, extension)?.matches ?? 0) < Math.min(2, plan.columns.length);
}

export interface TextRow {
  /** For each of the plan's columns. */
  values: (string | null)[];
  /** The rule that it breaks, if a field is not found exactly once. */
  fault: string | null;
}

export function readFields(text: string, { columns }: Plan): TextRow {
  checkRow(text);
  const found = columns.map(({ fromText }) =>
    fromText
      ? [...text.matchAll(new RegExp(fromText.source, `${fromText.flags}g`))].map(([whole, group = whole]) =>
          group.trim(),
        )
      : undefined,
  );
  if (!found.some((values) => values?.length)) {
    throw quarantine(
      "MALFORMED_FILE",
      `None of the contract's patterns matches the text, which starts with ${excerpt(text.trim())}.`,
    );
  }
  // A second match is a second row, which would otherwise be lost.
  const twice = columns.find((_, at) => (found[at]?.length ?? 0) > 1);
  const faults = twice
    ? [`${twice.name} matches its pattern only once`]
    : columns.flatMap(({ name }, at) => {
        if (found[at]?.[0] === "") return [`${name} is not empty`];
        return found[at]?.length === 0 ? [`${name} matches its pattern`] : [];
      });
  return { values: found.map((values) => values?.[0] || null), fault: faults.join("; ") || null };
}

export const readFreeText: Reader = async ({ connection, head, plan, folder }) => {
  if (head.length >= 2 ** 20)
    throw quarantine("LIMIT_EXCEEDED", "A free text file is one row, of less than a million characters.");
  const { values, fault } = readFields(head, plan);
  const n = values.length;
  const converted = await convertRows(
    connection,
    (file) => file.write([...values, fault, fault && head]),
    () => n + 2,
    folder,
  );
  const columns = [...plan.columns.map(({ name }) => textColumn(name)), ownColumn("fault"), ownColumn("line")];
  return { ...converted, format: "free text", columns, fault: n, line: n + 1, warnings: [] };
};
