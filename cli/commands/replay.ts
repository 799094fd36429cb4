import { replay as replayStored, type ReplayOptions } from "@lakegate/client/replay";
import { EXIT } from "../exit";
import { following } from "../output/progress";
import { exitStatus } from "../output/run-summary";
import { type GlobalOptions, openSession } from "../session";

export async function replay(path: string | undefined, options: GlobalOptions & ReplayOptions): Promise<number> {
  const session = await openSession(options);
  const { runs, finished } = await following(options, (watcher) => replayStored(session, path, options, watcher));
  return finished ? exitStatus(runs) : EXIT.failed;
}
