import * as changes from "@lakegate/client/changes/rebuild";
import { rollback as takeBack } from "@lakegate/client/changes/rollback";
import { following } from "../output/progress";
import { exitStatus } from "../output/run-summary";
import { type GlobalOptions, openSession } from "../session";

type Options = GlobalOptions & { dryRun?: boolean };

export async function rollback(run: string, options: Options): Promise<number> {
  const session = await openSession(options);
  return exitStatus(await following(options, (watcher) => takeBack(session, run, options, watcher)));
}

export async function rebuild(dataset: string, options: Options): Promise<number> {
  const session = await openSession(options);
  const { dryRun } = options;
  return exitStatus(await following(options, (watcher) => changes.rebuild(session, dataset, { dryRun }, watcher)));
}

export async function drop(dataset: string, options: GlobalOptions & { yes?: boolean }): Promise<number> {
  const session = await openSession(options);
  return exitStatus(await following(options, (watcher) => changes.drop(session, dataset, options, watcher)));
}
