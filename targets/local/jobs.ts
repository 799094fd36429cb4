import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { PACKAGE_ROOT } from "../package-root";

export interface JobRun {
  python: string;
  /** From the package's root. */
  script: string;
  args: string[];
  scratch: string;
  env?: Record<string, string>;
  signal: AbortSignal;
  /** Keeps the terminal's Ctrl-C from it. */
  ownGroup?: boolean;
  /** The job has succeeded when Python has, without a wait for its JVM to wind down. */
  leavesChildren?: boolean;
  log(message: string): void;
}

function messageOf(line: string): string {
  try {
    return (JSON.parse(line) as { message?: string }).message ?? line;
  } catch {
    return line;
  }
}

export type Launch = Omit<JobRun, "args" | "script">;

export function launch(job: Launch, args: string[]): { child: ChildProcessWithoutNullStreams; ended: Promise<void> } {
  const child = spawn(job.python, args, {
    env: {
      ...process.env,
      PYTHONPATH: join(PACKAGE_ROOT, "job-kit"),
      TMPDIR: job.scratch,
      LAKEGATE_END_WITH_STDIN: "1",
      ...job.env,
    },
    // Its input closes only when this process dies. The job then ends too.
    stdio: "pipe",
    signal: job.signal,
    detached: job.ownGroup,
  });
  let lastError = "";
  createInterface(child.stdout).on("line", (line) => job.log(messageOf(line)));
  createInterface(child.stderr).on("line", (line) => {
    if (/^[\w.]*(Error|Exception)\b/.test(line) || !/^[\w.]*(Error|Exception)\b/.test(lastError))
      lastError = line || lastError;
    job.log(line);
  });
  const closed = once(child, "close").then(([status, signal]: unknown[]) => {
    if (typeof signal === "string") throw new Error(`the job was killed by ${signal}`);
    if (status !== 0) throw new Error(lastError || `exit status ${String(status)}`);
  });
  if (!job.leavesChildren) return { child, ended: closed };
  const succeeded = new Promise<void>((resolve) => child.once("exit", (status) => status === 0 && resolve()));
  return { child, ended: Promise.race([succeeded, closed]) };
}

/** Runs a job script as Glue would, and fails with its last words. */
export function runJob(job: JobRun): Promise<void> {
  return launch(job, [join(PACKAGE_ROOT, job.script), ...job.args]).ended;
}
