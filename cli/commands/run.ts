import { backfill, type BackfillOptions, run as runMonth } from "@lakegate/client/run";
import { following } from "../output/progress";
import { exitStatus } from "../output/run-summary";
import { type GlobalOptions, openSession } from "../session";

export async function run(dataset: string, options: GlobalOptions & BackfillOptions): Promise<number> {
  const session = await openSession(options);
  if (options.from !== undefined || options.to !== undefined)
    return exitStatus(await following(options, (watcher) => backfill(session, dataset, options, watcher)));
  return exitStatus([await following(options, (watcher) => runMonth(session, dataset, options, watcher))]);
}
