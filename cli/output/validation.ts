import { count, plural, printable, printableLines, type Validation } from "@lakegate/client/display";
import { rejectsByRule, rejectsTable } from "./rejects";

export function validationLines(found: Validation): string[] {
  const { dataset, file, status, reason, message, rows, warnings, rejects } = found;
  const ending =
    status === "passed"
      ? `would publish ${plural(rows.passed, "row")} of ${count(rows.read)}, and reject ${count(rows.rejected)}${rows.erased ? `; ${count(rows.erased)} would be left out as erased` : ""}`
      : `would be quarantined, ${reason}`;
  return [
    printable(`${dataset} ${file}: ${ending}`),
    ...(message ? [printableLines(message)] : []),
    ...warnings.map((warning) => printable(`Warning: ${warning}`)),
    ...(rejects.length > 0 ? ["", ...rejectsByRule(found), "", ...rejectsTable(rejects), ""] : []),
  ];
}
