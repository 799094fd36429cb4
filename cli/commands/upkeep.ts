import { upkeep as tidy } from "@lakegate/client/upkeep";
import { EXIT } from "../exit";
import { following } from "../output/progress";
import { table } from "../output/table";
import { note, print } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

export async function upkeep(
  dataset: string | undefined,
  options: GlobalOptions & { dryRun?: boolean },
): Promise<number> {
  const session = await openSession(options);
  const { tables, freed, busy } = await following(options, (watcher) => tidy(session, dataset, options, watcher));
  const header = ["Dataset", "From", options.dryRun ? "Files that would be freed" : "Files freed", "Bytes"];
  if (options.json) await print(freed.map((one) => JSON.stringify(one)));
  else if (freed.length > 0)
    await print(
      table(
        header,
        freed.map(({ dataset, zone, files, bytes }) => [dataset, zone, files, bytes]),
      ),
    );
  else note("No file is past its days.");
  for (const name of busy) note(`A run of ${name} is under way, so its raw files stay until next time.`);
  if (options.dryRun) return EXIT.ok;
  if (tables.length === 0) note("There are no Iceberg tables yet.");
  else if (options.json) await print(tables.map((done) => JSON.stringify(done)));
  else {
    const rows = tables.map((done) => [done.table, done.compactedFiles, done.expiredSnapshots, done.removedOrphans]);
    await print(table(["Table", "Files compacted", "Snapshots expired", "Orphans removed"], rows));
  }
  return EXIT.ok;
}
