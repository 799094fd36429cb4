import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";
import { type Dataset, NAME, NAME_RULE } from "@lakegate/contracts/dataset";
import { compilePlan } from "@lakegate/contracts/plan";
import { contractSource } from "@lakegate/door/infer/contract-source";
import { survey } from "@lakegate/door/infer/survey";
import { tryFile } from "@lakegate/functions/engine/trial";
import { withDuckDB } from "@lakegate/lake/duckdb";
import { Stop } from "@lakegate/lake/stop";
import { UsageError } from "@lakegate/lake/usage-error";
import type { Validation } from "@lakegate/lake/ledger/validation";
import { checkReadable } from "../files";
import { importDefaults } from "../project/import-typescript";
import type { Session } from "../session";

export type InferOptions = Dataset["input"] & { name: string };

export interface Inference {
  path: string;
  source: string;
  guesses: string[];
  /** What the contract, as written, makes of the file. */
  result: Validation;
}

const SHOWN_REJECTS = 5;

/** Writes a contract for a file into the project, and tries it on that file. */
export async function inferContract({ project }: Session, file: string, options: InferOptions): Promise<Inference> {
  const { name, dateOrder, decimalMark, encoding } = options;
  if (!NAME.test(name)) throw new UsageError(`--name is ${NAME_RULE}.`);
  checkReadable(file);
  if (
    relative(project.root, project.contractsFolder).startsWith("..") ||
    !existsSync(join(project.root, "lakegate.config.ts"))
  ) {
    throw new UsageError("There is no project here to put a contract in. Make one with `lakegate init .`");
  }
  const path = join(project.contractsFolder, `${name}.ts`);
  if (existsSync(path)) throw new UsageError(`${relative(".", path)} exists. Remove it, or choose another --name.`);

  const input = { dateOrder, decimalMark, encoding };
  const found = await withDuckDB(tmpdir(), (connection, folder) =>
    survey({ connection, path: file, folder }, input),
  ).catch((error: Error) => {
    throw error instanceof Stop ? new UsageError(`${file} cannot be read. ${error.message}`) : error;
  });
  if (found.columns.length === 0) throw new UsageError(`${file} has no column of plain values.`);
  const source = contractSource(name, basename(file), found);
  mkdirSync(project.contractsFolder, { recursive: true });
  writeFileSync(path, source, { flag: "wx" });
  const [dataset] = await importDefaults([path], project.contractsFolder);
  const trial = {
    plan: compilePlan(dataset as Dataset),
    path: file,
    name: basename(file),
    now: new Date(),
    limit: SHOWN_REJECTS,
  };
  return { path, source, guesses: found.guesses, result: await tryFile(trial) };
}
