import { count, plural, printable, printableLines, type Validation } from "@lakegate/client/display";
import type { ValidateOptions } from "@lakegate/client/options";
import { validate as validateFiles } from "@lakegate/client/validate";
import { EXIT } from "../exit";
import { rejectsByRule, rejectsTable, SHOWN } from "../output/rejects";
import { note, print } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

function describe(found: Validation): string[] {
  const { dataset, file, status, reason, message, rows, warnings, rejects } = found;
  const ending =
    status === "passed"
      ? `would publish ${plural(rows.passed, "row")} of ${count(rows.read)}, and reject ${count(rows.rejected)}`
      : `would be quarantined, ${reason}`;
  return [
    printable(`${dataset} ${file}: ${ending}`),
    ...(message ? [printableLines(message)] : []),
    ...warnings.map((warning) => printable(`Warning: ${warning}`)),
    ...(rejects.length > 0 ? ["", ...rejectsByRule(found), "", ...rejectsTable(rejects), ""] : []),
  ];
}

export async function validate(
  dataset: string,
  files: string[],
  options: GlobalOptions & ValidateOptions,
): Promise<number> {
  const { limit = options.json ? undefined : SHOWN } = options;
  const all = await validateFiles(await openSession(options), dataset, files, { ...options, limit }, async (found) => {
    await print(options.json ? JSON.stringify(found) : describe(found));
    if (found.rejects.length < found.rows.rejected)
      note(`The first ${count(found.rejects.length)} of ${plural(found.rows.rejected, "reject")}. --limit shows more.`);
  });
  return all.some(({ status }) => status === "quarantined") ? EXIT.quarantined : EXIT.ok;
}
