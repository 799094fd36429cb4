import { spawn } from "node:child_process";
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
  log(message: string): void;
}

function messageOf(line: string): string {
  try {
    return (JSON.parse(line) as { message?: string }).message ?? line;
  } catch {
    return line;
  }
}

/** Runs a job script as Glue would, and fails with its last words. */
export async function runJob(job: JobRun): Promise<void> {
  const child = spawn(job.python, [join(PACKAGE_ROOT, job.script), ...job.args], {
    env: {
      ...process.env,
      PYTHONPATH: join(PACKAGE_ROOT, "job-kit"),
      TMPDIR: job.scratch,
      LAKEGATE_END_WITH_STDIN: "1",
      ...job.env,
    },
    // Nothing is written to its input, which closes only when this process dies. The job then ends too.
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
  const [status, signal] = (await once(child, "close")) as [number | null, string | null];
  if (status !== 0) throw new Error(signal ? `the job was killed by ${signal}` : lastError || `exit status ${status}`);
}
