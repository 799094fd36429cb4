import { type LogLine, printable, printableLines, stepLabel } from "@lakegate/client/display";
import { pickRun } from "@lakegate/client/ledger";
import { EXIT } from "../exit";
import { print } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

const plain = ({ time, step, message }: LogLine): string =>
  `${time}  ${printable(step).padEnd(12)}  ${printableLines(message).replaceAll("\n", "\n    ")}`;

async function printLogs(lines: LogLine[], options: GlobalOptions): Promise<number> {
  await print(lines.map((line) => (options.json ? JSON.stringify(line) : plain(line))));
  return EXIT.ok;
}

export async function logs(wanted: string, options: GlobalOptions): Promise<number> {
  const target = await (await openSession(options)).target();
  const lines = await target.logs(await pickRun(target, wanted));
  const shown = lines.map((line) => ({ ...line, step: stepLabel(line.step, target.warehouseKind) }));
  return printLogs(options.json ? lines : shown, options);
}

export async function logsGlue(wanted: string | undefined, options: GlobalOptions): Promise<number> {
  const target = await (await openSession(options)).aws();
  return printLogs(await target.glueLogs(await pickRun(target, wanted ?? "last")), options);
}
