import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { LogLine } from "../target";

export const logFile = (home: string, runId: string): string => join(home, "logs", `${runId}.jsonl`);

export function appendLog(home: string, line: LogLine): void {
  try {
    mkdirSync(join(home, "logs"), { recursive: true });
    appendFileSync(logFile(home, line.runId), `${JSON.stringify(line)}\n`);
  } catch {
    // A full disk must surface as the failure of the step that needs the space, not of the line that tells of it.
  }
}

export function readLog(home: string, runId: string): LogLine[] {
  if (!existsSync(logFile(home, runId))) return [];
  return readFileSync(logFile(home, runId), "utf8")
    .split("\n")
    .flatMap((line) => {
      try {
        return [JSON.parse(line) as LogLine];
      } catch {
        // The end of the file, or a line that a crash cut short.
        return [];
      }
    });
}
