import { EXIT } from "../errors";
import { print, printable, printableLines } from "../output/terminal";
import { loadProject } from "../project";
import { type GlobalOptions, openTarget, pickRun } from "../session";
import type { LogLine } from "../target";

const plain = ({ time, step, message }: LogLine): string =>
  `${time}  ${printable(step).padEnd(12)}  ${printableLines(message).replaceAll("\n", "\n    ")}`;

export async function logs(wanted: string, options: GlobalOptions): Promise<number> {
  const target = await openTarget(await loadProject(), options);
  const lines = await target.logs(await pickRun(target, wanted));
  await print(lines.map((line) => (options.json ? JSON.stringify(line) : plain(line))));
  return EXIT.ok;
}
