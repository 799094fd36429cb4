import { once } from "node:events";
import { printableLines } from "@lakegate/client/display";

/** Results go to standard output. Waits for a slow reader, so that a large result is never held in memory. */
export async function print(lines: string | string[]): Promise<void> {
  const all = typeof lines === "string" ? [lines] : lines;
  if (all.length > 0 && !process.stdout.write(`${all.join("\n")}\n`)) await once(process.stdout, "drain");
}

/** All else goes to standard error. */
export function note(text: string): void {
  process.stderr.write(`${printableLines(text)}\n`);
}
