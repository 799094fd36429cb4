import type { RunOptions } from "@lakegate/client/options";
import { run as runMonth } from "@lakegate/client/run";
import { following } from "../output/progress";
import { exitStatus } from "../output/run-summary";
import { type GlobalOptions, openSession } from "../session";

export async function run(dataset: string, options: GlobalOptions & Partial<RunOptions>): Promise<number> {
  const session = await openSession(options);
  return exitStatus([await following(options, (watcher) => runMonth(session, dataset, options, watcher))]);
}
