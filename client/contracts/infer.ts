import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";
import { type Dataset, NAME, NAME_RULE } from "@lakegate/contracts/dataset";
import { contractSource } from "@lakegate/door/infer/contract-source";
import { survey } from "@lakegate/door/infer/survey";
import { withDuckDB } from "@lakegate/lake/duckdb";
import { Stop } from "@lakegate/lake/stop";
import { UsageError } from "@lakegate/lake/usage-error";
import { checkReadable } from "../files";
import type { Session } from "../session";

export type InferOptions = Dataset["input"] & { name: string };

/** Writes a contract for a file into the project. */
export async function inferContract(
  { project }: Session,
  file: string,
  options: InferOptions,
): Promise<{ path: string; source: string }> {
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
  const found = await withDuckDB(tmpdir(), (connection, folder) => survey(connection, file, folder, input)).catch(
    (error: Error) => {
      throw error instanceof Stop ? new UsageError(`${file} cannot be read. ${error.message}`) : error;
    },
  );
  if (found.columns.length === 0) throw new UsageError(`${file} has no column of plain values.`);
  const source = contractSource(name, basename(file), found, input);
  mkdirSync(project.contractsFolder, { recursive: true });
  writeFileSync(path, source, { flag: "wx" });
  return { path, source };
}
