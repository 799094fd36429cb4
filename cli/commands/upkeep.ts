import { upkeep as tidy } from "@lakegate/client/upkeep";
import { EXIT } from "../exit";
import { following } from "../output/progress";
import { table } from "../output/table";
import { note, print } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

export async function upkeep(dataset: string | undefined, options: GlobalOptions): Promise<number> {
  const session = await openSession(options);
  const tables = await following(options, (watcher) => tidy(session, dataset, watcher));
  if (tables.length === 0) note("There are no Iceberg tables yet.");
  else if (options.json) await print(tables.map((done) => JSON.stringify(done)));
  else {
    const rows = tables.map((done) => [done.table, done.compactedFiles, done.expiredSnapshots, done.removedOrphans]);
    await print(table(["Table", "Files compacted", "Snapshots expired", "Orphans removed"], rows));
  }
  return EXIT.ok;
}
