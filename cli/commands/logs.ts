import { EXIT } from "../errors";
import { print, printable, printableLines } from "../output/terminal";
import { loadProject } from "../../client/project";
import { type GlobalOptions, openAws, openTarget, pickRun } from "../../client/session";
import type { LogLine } from "../../targets/target";

const plain = ({ time, step, message }: LogLine): string =>
  `${time}  ${printable(step).padEnd(12)}  ${printableLines(message).replaceAll("\n", "\n    ")}`;

async function printLogs(lines: LogLine[], options: GlobalOptions): Promise<number> {
  await print(lines.map((line) => (options.json ? JSON.stringify(line) : plain(line))));
  return EXIT.ok;
}

export async function logs(wanted: string, options: GlobalOptions): Promise<number> {
  const target = await openTarget(await loadProject(), options);
  return printLogs(await target.logs(await pickRun(target, wanted)), options);
}

export async function logsGlue(wanted: string | undefined, options: GlobalOptions): Promise<number> {
  const target = await openAws(await loadProject());
  return printLogs(await target.glueLogs(await pickRun(target, wanted ?? "last")), options);
}
