import type { RunRecord } from "@lakegate/client/display";
import { stream as follow } from "@lakegate/client/stream";
import { EXIT } from "../exit";
import { exitStatus, summary } from "../output/run-summary";
import { note, print } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

export async function stream(
  dataset: string,
  options: GlobalOptions & { from: string; once?: boolean },
): Promise<number> {
  const runs: RunRecord[] = [];
  await follow(await openSession(options), dataset, options, async (run) => {
    if (options.once) runs.push(run);
    await print(options.json ? JSON.stringify(run) : summary(run));
  });
  if (options.once && runs.length === 0) note("Nothing new.");
  return options.once ? exitStatus(runs) : EXIT.ok;
}
