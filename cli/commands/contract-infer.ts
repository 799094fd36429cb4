import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";
import { type Dataset, NAME, NAME_RULE } from "../../contracts/dataset";
import { Stop } from "../../functions/step";
import { withDuckDB } from "../../lake/duckdb";
import { EXIT, UsageError } from "../errors";
import { contractSource } from "../../door/infer/contract-source";
import { survey } from "../../door/infer/survey";
import { note, print, printableLines, shellWord } from "../output/terminal";
import { loadProject } from "../../client/project";
import { checkReadable } from "./ingest";

export async function contractInfer(file: string, options: Dataset["input"] & { name: string }): Promise<number> {
  const { name, dateOrder, decimalMark, encoding } = options;
  if (!NAME.test(name)) throw new UsageError(`--name is ${NAME_RULE}.`);
  checkReadable(file);
  const project = await loadProject();
  if (
    relative(project.root, project.contractsFolder).startsWith("..") ||
    !existsSync(join(project.root, "lakegate.config.ts"))
  ) {
    throw new UsageError("There is no project here to put a contract in. Make one with `lakegate init .`");
  }
  const path = join(project.contractsFolder, `${name}.ts`);
  if (existsSync(path)) throw new UsageError(`${relative(".", path)} exists. Remove it, or choose another --name.`);

  const input = { dateOrder, decimalMark, encoding };
  const found = await withDuckDB(tmpdir(), (connection, folder) => survey(connection, file, folder, input)).catch(
    (error: Error) => {
      throw error instanceof Stop ? new UsageError(`${file} cannot be read. ${error.message}`) : error;
    },
  );
  if (found.columns.length === 0) throw new UsageError(`${file} has no column of plain values.`);
  const source = contractSource(name, basename(file), found, input);
  mkdirSync(project.contractsFolder, { recursive: true });
  writeFileSync(path, source, { flag: "wx" });
  await print(printableLines(source));
  note(`Wrote ${relative(".", path)}. Load the file with: lakegate ingest ${name} ${shellWord(file)}`);
  return EXIT.ok;
}
