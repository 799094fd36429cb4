import { count, plural } from "@lakegate/client/display";
import type { ValidateOptions } from "@lakegate/client/options";
import { validate as validateFiles } from "@lakegate/client/validate";
import { EXIT } from "../exit";
import { SHOWN } from "../output/rejects";
import { note, print } from "../output/terminal";
import { validationLines } from "../output/validation";
import { type GlobalOptions, openSession } from "../session";

export async function validate(
  dataset: string,
  files: string[],
  options: GlobalOptions & ValidateOptions,
): Promise<number> {
  const { limit = options.json ? undefined : SHOWN } = options;
  const all = await validateFiles(await openSession(options), dataset, files, { ...options, limit }, async (found) => {
    await print(options.json ? JSON.stringify(found) : validationLines(found));
    if (found.rejects.length < found.rows.rejected)
      note(`The first ${count(found.rejects.length)} of ${plural(found.rows.rejected, "reject")}. --limit shows more.`);
  });
  return all.some(({ status }) => status === "quarantined") ? EXIT.quarantined : EXIT.ok;
}
