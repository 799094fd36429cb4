import { resolve } from "node:path";
import { UsageError } from "@lakegate/client/display";
import { extract as extractProfile, writePlan } from "@lakegate/client/extract";
import { EXIT } from "../exit";
import { differs } from "../output/extraction";
import { following } from "../output/progress";
import { exitStatus } from "../output/run-summary";
import { print } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

type Options = GlobalOptions & { plan?: string; reload?: boolean; check?: boolean };

export async function extract(profile: string, options: Options): Promise<number> {
  const session = await openSession(options);
  if (options.plan === undefined) {
    const run = await following(options, (watcher) => extractProfile(session, profile, options, watcher));
    return run.tables?.some(differs) ? EXIT.failed : exitStatus([run]);
  }
  if (options.reload || options.check)
    throw new UsageError("--plan runs nothing, so it takes neither --reload nor --check.");
  const file = resolve(options.plan);
  const command = await writePlan(session, profile, file);
  await print(options.json ? JSON.stringify({ plan: file, command }) : command);
  return EXIT.ok;
}
