import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratch } from "./files";

export interface Ending {
  status: number | null;
  stdout: string;
  stderr: string;
}

export async function ending(child: ChildProcess): Promise<Ending> {
  let [stdout, stderr] = ["", ""];
  child.stdout!.setEncoding("utf8").on("data", (chunk) => (stdout += chunk));
  child.stderr!.setEncoding("utf8").on("data", (chunk) => (stderr += chunk));
  const [status] = await once(child, "close");
  return { status, stdout, stderr };
}

export const jsonLines = (text: string): any[] =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** The built command, on a home of its own. */
export class Lakegate {
  readonly home = join(scratch(), "home");

  constructor(
    readonly cwd = ROOT,
    readonly env: Record<string, string | undefined> = {},
  ) {}

  /** In a project of its own, with these contracts. */
  static withContracts(contracts: Record<string, string>, settings = "{}"): Lakegate {
    const lakegate = new Lakegate(scratch());
    writeFileSync(join(lakegate.cwd, "lakegate.config.ts"), `export default ${settings};`);
    mkdirSync(join(lakegate.cwd, "contracts"));
    for (const [name, contract] of Object.entries(contracts)) lakegate.setContract(name, contract);
    return lakegate;
  }

  /** `contract` is what stands between the braces of `defineDataset`, after the name. */
  setContract(name: string, contract: string): void {
    writeFileSync(
      join(this.cwd, "contracts", `${name}.ts`),
      `import { decimal, defineDataset, json, timestamp, z } from "lakegate";\n` +
        `export default defineDataset({ name: "${name}", ${contract} });\n`,
    );
  }

  /** Gives the project contracts that ship. */
  shipContracts(...names: string[]): void {
    for (const name of names) {
      const shipped = JSON.stringify(join(ROOT, "contracts/datasets", name));
      writeFileSync(join(this.cwd, "contracts", `${name}.ts`), `export { default } from ${shipped};\n`);
    }
  }

  /** Starts it in a process group of its own. */
  start(...args: string[]): ChildProcess {
    const env = { ...process.env, LAKEGATE_HOME: this.home, ...this.env };
    return spawn(process.execPath, [join(ROOT, "dist/cli.js"), ...args], { cwd: this.cwd, env, detached: true });
  }

  call(...args: string[]): Promise<Ending> {
    return ending(this.start(...args));
  }

  /** The JSON lines of a call that must succeed. */
  async json(...args: string[]): Promise<any[]> {
    const { status, stdout, stderr } = await this.call(...args, "--json");
    if (status !== 0) throw new Error(`lakegate ${args.join(" ")} gave ${status}:\n${stdout}${stderr}`);
    return jsonLines(stdout);
  }

  /** The run record of a call, with the exit status as `exit`. */
  async record(...args: string[]): Promise<any> {
    const { status, stdout, stderr } = await this.call(...args, "--json");
    if (!stdout) throw new Error(`lakegate ${args.join(" ")} gave ${status} and no record:\n${stderr}`);
    return { ...jsonLines(stdout)[0], exit: status };
  }

  month(dataset: string, month: string, source: string, ...flags: string[]): Promise<any> {
    return this.record(...monthArgs(dataset, month, source), ...flags);
  }

  query(sql: string): Promise<any[]> {
    return this.json("query", sql);
  }
}

export function monthArgs(dataset: string, month: string, source: string): string[] {
  return ["run", dataset, "--year", month.slice(0, 4), "--month", month.slice(5), "--source", source];
}
