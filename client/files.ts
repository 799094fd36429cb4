import { accessSync, constants, statSync } from "node:fs";
import { UsageError } from "@lakegate/lake/usage-error";
import { shellWord } from "@lakegate/lake/wording";

export function checkReadable(file: string): void {
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found) throw new UsageError(`There is no file ${file}.`);
  if (!found.isFile())
    throw new UsageError(
      `${file} is not a file. For a folder, give its files: ${shellWord(file.replace(/\/$/, ""))}/*`,
    );
  accessSync(file, constants.R_OK);
}
