// Each run under way has a folder, named for its process. A folder whose process is gone marks a run that was killed.
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { hasCode } from "../../lake/folder-store";

/** Tells a process from a later one with the same id, where the system can. Undefined if it has ended. */
function birthOf(pid: number): string | undefined {
  try {
    if (process.platform !== "linux") return process.kill(pid, 0) && "0";
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8")
      .replace(/^.*\) /s, "")
      .split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch (error) {
    return hasCode(error, "EPERM") ? "0" : undefined;
  }
}

/** Makes the folder of a run of this process. It serves as the run's scratch space too. */
export function markRunning(home: string, runId: string): string {
  const folder = join(home, "running", `${runId}.${process.pid}.${birthOf(process.pid)}`);
  mkdirSync(folder, { recursive: true });
  return folder;
}

export function abandonedRuns(home: string): { runId: string; folder: string }[] {
  let names: string[];
  try {
    names = readdirSync(join(home, "running"));
  } catch (error) {
    if (hasCode(error, "ENOENT")) return [];
    throw error;
  }
  return names.flatMap((name) => {
    const [runId, pid, birth] = name.split(".");
    return runId && birthOf(Number(pid)) !== birth ? [{ runId, folder: join(home, "running", name) }] : [];
  });
}
