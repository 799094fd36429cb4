import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

export interface Command {
  argv: string[];
  cwd?: string;
  env?: Record<string, string>;
  /** Puts things as the command should find them. Not timed. */
  before?: () => unknown;
  /** Throws if the command's output shows that it did not do the work. */
  check?: (stdout: string) => void;
}

export interface Figure {
  what: string;
  value: number;
  unit: string;
  /** The most that the value may be. */
  atMost?: number;
  atLeast?: number;
}

export type Benchmark = (folder: string) => Promise<Figure[]>;

async function launch(
  command: Command,
  watch?: (pid: number, running: () => boolean) => Promise<void>,
): Promise<number> {
  await command.before?.();
  const [program = "", ...args] = command.argv;
  const started = performance.now();
  const child = spawn(program, args, {
    cwd: command.cwd,
    env: { ...process.env, ...command.env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let [stdout, stderr] = ["", ""];
  child.stdout.on("data", (chunk) => (stdout += String(chunk)));
  child.stderr.on("data", (chunk) => (stderr += String(chunk)));
  const closed = once(child, "close");
  await watch?.(child.pid ?? 0, () => child.exitCode === null && child.signalCode === null);
  await closed;
  const seconds = (performance.now() - started) / 1000;
  if (child.exitCode !== 0) throw new Error(`${program} failed:\n${stdout}${stderr.slice(-4000)}`);
  command.check?.(stdout);
  return seconds;
}

/** The median seconds of each command. They take turns, so that a busy spell slows them alike. */
export async function medianSeconds<K extends string>(
  commands: Record<K, Command>,
  rounds = 5,
): Promise<Record<K, number>> {
  const names = Object.keys(commands) as K[];
  const times = new Map(names.map((name) => [name, [] as number[]]));
  for (let round = 0; round < rounds; round++) {
    for (const name of names) times.get(name)?.push(await launch(commands[name]));
  }
  const median = (all: number[] = []): number => all.sort((a, b) => a - b)[Math.floor(all.length / 2)] ?? NaN;
  return Object.fromEntries(names.map((name) => [name, median(times.get(name))])) as Record<K, number>;
}

function treeKiB(root: number): number {
  const lines = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const processes = lines.map((line) => line.trim().split(/\s+/).map(Number));
  const below = (parent: number): number =>
    processes.reduce(
      (sum, [pid = 0, ppid, rss = 0]) => sum + (pid === parent ? rss : ppid === parent ? below(pid) : 0),
      0,
    );
  return below(root);
}

/** With the most memory that the command and its children held at once. Sampling slows it a little. */
export async function secondsAndMiB(command: Command, everyMs = 100): Promise<{ seconds: number; peak: number }> {
  let peak = 0;
  const seconds = await launch(command, async (pid, running) => {
    for (; running(); await sleep(everyMs)) peak = Math.max(peak, treeKiB(pid));
  });
  return { seconds, peak: peak / 1024 };
}

/** From a run that is sampled too often to be timed. */
export const peakMiB = async (command: Command): Promise<number> => (await secondsAndMiB(command, 10)).peak;
