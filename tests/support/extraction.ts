import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { compileProfile } from "@lakegate/contracts/extraction/compile";
import type { Plan } from "@lakegate/contracts/plan";
import type { Differences } from "@lakegate/lake/ledger/run-record";
import { type Results, TASK_FORMAT } from "@lakegate/lake/ledger/tasks";
import { localIceberg } from "@lakegate/targets/local/iceberg/catalog";
import { driverJars, icebergJars } from "@lakegate/targets/local/iceberg/jars";
import { sparkEnvironment } from "@lakegate/targets/local/spark";
import { ROOT, scratch } from "./files";

export interface Answer {
  result: Results["extract"];
  verdict?: { reason: string; message: string };
  log: string[];
  /** Every value as text, and binary in hexadecimal. */
  rows: Record<string, string | null>[];
  columns: Record<string, string>;
  snapshot: string;
  metadata: string;
  partitions: string;
  died?: true;
}

const FILES = {
  resolve: (path: string) => path,
  text: (path: string) => readFileSync(path, "utf8"),
  schema: () => null,
};

function spark(script: string, args: string[], more: Record<string, string>): ChildProcessWithoutNullStreams {
  const conf = {
    "spark.sql.shuffle.partitions": "1",
    "spark.sql.codegen.wholeStage": "false",
  };
  const { python, env } = sparkEnvironment({ scratch: scratch(), jars: [...icebergJars(), ...driverJars()], conf });
  // Another scheduler's Java may be in any zone, and this one has clock changes.
  const zoned = env.PYSPARK_SUBMIT_ARGS!.replace("user.timezone=UTC", "user.timezone=America/New_York");
  const all = { ...process.env, ...env, PYSPARK_SUBMIT_ARGS: zoned, ...more };
  return spawn(python, [script, ...args], { env: all, detached: true, timeout: 900_000 });
}

/** One Spark session, and one lake, for many extractions. */
export class Extractor {
  readonly catalog = localIceberg(join(scratch(), "a home"));
  readonly env: Record<string, string> = {};
  /** Those that a profile can name. */
  readonly contracts: Plan[] = [];
  private driver!: ChildProcessWithoutNullStreams;
  private closed: Promise<unknown> | undefined;
  private lines!: AsyncIterator<string>;
  stderr = "";

  start(): void {
    this.driver = spark(join(__dirname, "extraction-driver.py"), [], {});
    this.closed = once(this.driver, "close");
    this.lines = createInterface(this.driver.stdout)[Symbol.asyncIterator]();
    this.driver.stderr.on("data", (chunk) => (this.stderr += chunk));
  }

  private plan({ file, ...profile }: { file?: string }): object {
    const contract = (name: string): Plan => this.contracts.find(({ dataset }) => dataset === name)!;
    return { ...compileProfile(profile, { ...FILES, contract }), profile: file };
  }

  /** Gives whatever came of it, a verdict too. */
  async attempt(profile: object, more: object = {}): Promise<Answer> {
    const task = { catalog: this.catalog, plan: this.plan(profile), rejects: `${scratch()}/`, env: this.env, ...more };
    this.driver.stdin.write(`${JSON.stringify(task)}\n`);
    for (;;) {
      const { value, done } = await this.lines.next();
      if (done) throw new Error(`Spark ended:\n${this.stderr.slice(-4000)}`);
      if (!value.startsWith("answer ")) continue;
      const answer = JSON.parse(value.slice("answer ".length));
      if (answer.raised) throw new Error(answer.raised);
      return answer;
    }
  }

  async check(profile: object): Promise<Differences> {
    return (await this.run(profile, { mode: "check" })).result.tables[0]!.differences!;
  }

  async run(profile: object, more: object = {}): Promise<Answer> {
    const answer = await this.attempt(profile, more);
    if (answer.verdict) throw new Error(`${answer.verdict.reason}: ${answer.verdict.message}`);
    return answer;
  }

  /** The job as another scheduler would start it, in a process group of its own. */
  alone(profile: object): ChildProcessWithoutNullStreams {
    const file = join(scratch(), "plan.json");
    const plan = this.plan(profile);
    writeFileSync(file, JSON.stringify({ formatVersion: TASK_FORMAT, catalog: this.catalog, plan }));
    return spark(join(ROOT, "emr-jobs/extract.py"), ["--plan", file], this.env);
  }

  async stop(): Promise<void> {
    this.driver?.stdin.end();
    await this.closed;
  }
}
