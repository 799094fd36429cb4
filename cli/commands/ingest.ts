import { ingest as ingestFiles } from "@lakegate/client/ingest";
import type { IngestOptions } from "@lakegate/client/options";
import { following } from "../output/progress";
import { exitStatus } from "../output/run-summary";
import { type GlobalOptions, openSession } from "../session";

export async function ingest(
  dataset: string,
  files: string[],
  options: GlobalOptions & IngestOptions,
): Promise<number> {
  const session = await openSession(options);
  return exitStatus(await following(options, (watcher) => ingestFiles(session, dataset, files, options, watcher)));
}
