import { relative } from "node:path";
import { inferContract, type InferOptions } from "@lakegate/client/contracts/infer";
import { printable, printableLines, shellWord } from "@lakegate/client/display";
import { EXIT } from "../exit";
import { note, print } from "../output/terminal";
import { validationLines } from "../output/validation";
import { type GlobalOptions, openSession } from "../session";

export async function contractInfer(file: string, options: GlobalOptions & InferOptions): Promise<number> {
  const { path, source, guesses, result } = await inferContract(await openSession(options), file, options);
  await print(printableLines(source));
  note([...guesses.map((guess) => printable(`Guess: ${guess}`)), ...validationLines(result)].join("\n"));
  const next =
    result.status === "passed"
      ? "Load the file with: lakegate ingest"
      : "Mend it or the file, and try again with: lakegate validate";
  note(`Wrote ${relative(".", path)}. ${next} ${options.name} ${shellWord(file)}`);
  return EXIT.ok;
}
