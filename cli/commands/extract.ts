import { resolve } from "node:path";
import { extract as extractProfile, writePlan } from "@lakegate/client/extract";
import { EXIT } from "../exit";
import { following } from "../output/progress";
import { exitStatus } from "../output/run-summary";
import { print } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

export async function extract(profile: string, options: GlobalOptions & { plan?: string }): Promise<number> {
  const session = await openSession(options);
  if (options.plan === undefined)
    return exitStatus([await following(options, (watcher) => extractProfile(session, profile, watcher))]);
  const file = resolve(options.plan);
  const command = await writePlan(session, profile, file);
  await print(options.json ? JSON.stringify({ plan: file, command }) : command);
  return EXIT.ok;
}
