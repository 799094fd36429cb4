import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { compileProfile } from "@lakegate/contracts/extraction/plan";
import { type Results, TASK_FORMAT } from "@lakegate/lake/tasks";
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
  return spawn(python, [script, ...args], { env: all, detached: true, timeout: 580_000 });
}

/** One Spark session, and one lake, for many extractions. */
export class Extractor {
  readonly catalog = localIceberg(join(scratch(), "a home"));
  readonly env: Record<string, string> = {};
  private readonly driver = spark(join(__dirname, "extraction-driver.py"), [], {});
  private readonly closed = once(this.driver, "close");
  private readonly lines = createInterface(this.driver.stdout)[Symbol.asyncIterator]();
  stderr = "";

  constructor() {
    this.driver.stderr.on("data", (chunk) => (this.stderr += chunk));
  }

  /** Gives whatever came of it, a verdict too. */
  async attempt(profile: object, more: object = {}): Promise<Answer> {
    const task = { catalog: this.catalog, plan: compileProfile(profile, FILES), env: this.env, ...more };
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

  async run(profile: object): Promise<Answer> {
    const answer = await this.attempt(profile);
    if (answer.verdict) throw new Error(`${answer.verdict.reason}: ${answer.verdict.message}`);
    return answer;
  }

  /** The job as another scheduler would start it, in a process group of its own. */
  alone(profile: object): ChildProcessWithoutNullStreams {
    const file = join(scratch(), "plan.json");
    const plan = compileProfile(profile, FILES);
    writeFileSync(file, JSON.stringify({ formatVersion: TASK_FORMAT, catalog: this.catalog, plan }));
    return spark(join(ROOT, "emr-jobs/extract.py"), ["--plan", file], this.env);
  }

  async stop(): Promise<void> {
    this.driver.stdin.end();
    await this.closed;
  }
}
