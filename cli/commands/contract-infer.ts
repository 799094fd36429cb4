import { relative } from "node:path";
import { inferContract, type InferOptions } from "@lakegate/client/contracts/infer";
import { printableLines, shellWord } from "@lakegate/client/display";
import { EXIT } from "../exit";
import { note, print } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

export async function contractInfer(file: string, options: GlobalOptions & InferOptions): Promise<number> {
  const { path, source } = await inferContract(await openSession(options), file, options);
  await print(printableLines(source));
  note(`Wrote ${relative(".", path)}. Load the file with: lakegate ingest ${options.name} ${shellWord(file)}`);
  return EXIT.ok;
}
