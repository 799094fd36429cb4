import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { sparkEnvironment } from "@lakegate/targets/local/spark";
import { type Benchmark, type Command, medianSeconds } from "./measure";

const DROPS = 40;

const text = (id: number): string =>
  `Pr${id}\nProduct: Steel Kettle ${id}\n\nCategory: Kitchen\n\nCosts Rs.1,${249 + (id % 700)}.50\n\nBest From 2026-02-01 to 2028-02-01\n`;

const publishedIn = (stdout: string): number =>
  stdout
    .split("\n")
    .slice(0, -1)
    .reduce((sum, line) => sum + (JSON.parse(line) as RunRecord).rows.published, 0);

function filled(folder: string, files: number): string {
  const from = join(folder, `files-${files}`);
  mkdirSync(from);
  for (let id = 0; id < files; id++) writeFileSync(join(from, `${id}.txt`), text(id));
  return from;
}

const stream = (from: string): string[] => [
  "bin/lakegate",
  "--target",
  "local",
  "--json",
  "stream",
  "products",
  "--from",
  from,
];

function drain(home: string, from: string, files: number): Command {
  return {
    argv: [...stream(from), "--once"],
    env: { LAKEGATE_HOME: home },
    before: () => rmSync(home, { recursive: true, force: true }),
    check(stdout) {
      if (publishedIn(stdout) !== files) throw new Error(`Not ${files} rows: ${stdout}`);
    },
  };
}

/** From a file's writing until the stream has printed the run that holds it, which is after it is in the table. */
async function latencies(folder: string): Promise<number[]> {
  const from = filled(folder, 1);
  const [program = "", ...args] = stream(from);
  const child = spawn(program, args, {
    env: { ...process.env, LAKEGATE_HOME: join(folder, "following") },
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [dropped, arrived]: [number[], number[]] = [[], []];
  let stdout = "";
  child.stdout.on("data", (chunk) => {
    stdout += String(chunk);
    while (arrived.length < publishedIn(stdout)) arrived.push(performance.now());
  });
  const waitFor = async (rows: number): Promise<void> => {
    for (; arrived.length < rows; await sleep(50)) if (child.exitCode !== null) throw new Error("The stream ended.");
  };
  await waitFor(1);
  // The pause shares no factor with the trigger, so the files fall all over its five seconds.
  for (let id = 1; id <= DROPS; id++, await sleep(730)) {
    dropped.push(performance.now());
    writeFileSync(join(from, `${id}.txt`), text(id));
  }
  await waitFor(DROPS + 1);
  child.kill("SIGINT");
  await once(child, "close");
  return dropped.map((time, at) => ((arrived[at + 1] ?? NaN) - time) / 1000).sort((a, b) => a - b);
}

export const streaming: Benchmark = async (folder) => {
  const [few, many, home, out] = [
    filled(folder, 1000),
    filled(folder, 10_000),
    join(folder, "home"),
    join(folder, "bare"),
  ];
  const { python, env } = sparkEnvironment({ scratch: folder });
  const bare = {
    argv: [python, "bench/peers/udf_stream.py", many, out],
    env,
    before: () => rmSync(out, { recursive: true, force: true }),
  };
  const seconds = await medianSeconds({ few: drain(home, few, 1000), many: drain(home, many, 10_000), bare }, 1);
  return [
    { what: "1,000 text files", value: seconds.few, unit: "s" },
    { what: "10,000 text files", value: seconds.many, unit: "s" },
    { what: "10,000, by Spark with Python UDFs", value: seconds.bare, unit: "s" },
    { what: "10,000 / 1,000", value: seconds.many / seconds.few, unit: "×", atMost: 10 },
    { what: "10,000 / Python UDFs", value: seconds.many / seconds.bare, unit: "×", atMost: 1 },
    {
      what: "from drop to table, 95th percentile",
      value: (await latencies(folder))[Math.ceil(DROPS * 0.95) - 1] ?? NaN,
      unit: "s",
      atMost: 10,
    },
  ];
};

/** The share of a core that the command itself uses while nothing comes. Linux counts in hundredths of a second. */
async function idleShare(folder: string, files: number): Promise<number> {
  const [program = "", ...args] = stream(filled(folder, files));
  const env = { ...process.env, LAKEGATE_HOME: join(folder, `idle-${files}`) };
  const child = spawn(program, args, { env, stdio: ["ignore", "pipe", "ignore"] });
  let stdout = "";
  child.stdout.on("data", (chunk) => (stdout += String(chunk)));
  for (; publishedIn(stdout) < files; await sleep(200))
    if (child.exitCode !== null) throw new Error("The stream ended.");
  const ticks = (): number =>
    readFileSync(`/proc/${child.pid}/stat`, "utf8")
      .split(" ")
      .slice(13, 15)
      .reduce((sum, field) => sum + Number(field), 0);
  await sleep(2000);
  const before = ticks();
  await sleep(10_000);
  const used = ticks() - before;
  child.kill("SIGINT");
  await once(child, "close");
  return used / 10;
}

export const idleStream: Benchmark = async (folder) => [
  { what: "idle over 200 taken files", value: await idleShare(folder, 200), unit: "% of a core" },
  { what: "idle over 20,000", value: await idleShare(folder, 20_000), unit: "% of a core", atMost: 5 },
];
