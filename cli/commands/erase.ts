import { plural } from "@lakegate/client/display";
import { erase as eraseRows, type EraseOptions, type Erasure } from "@lakegate/client/erasure/erase";
import { EXIT } from "../exit";
import { following } from "../output/progress";
import { exitStatus, summary } from "../output/run-summary";
import { table } from "../output/table";
import { note, print } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

function lines({ found, remaining, deleted, elsewhere, run }: Erasure): string[] {
  const files = remaining.map(({ zone, key, versionId = "", holds, expires }) => [
    `${zone}/${key}`,
    versionId,
    holds === "unknown" ? "unknown: it cannot be read" : holds,
    expires?.slice(0, 10) ?? "never",
  ]);
  return [
    ...table(
      [run ? "Was in" : "Would be removed from", "Rows"],
      found.map(({ place, rows }) => [place, rows]),
    ),
    ...(run ? summary(run) : []),
    ...(deleted.length > 0
      ? [`Deleted ${plural(deleted.length, "file")} from raw and quarantine. Their batches can no longer be rebuilt.`]
      : []),
    "",
    ...(files.length > 0
      ? table(["Still in", "Version", "Holds it", "Retention takes it"], files)
      : ["No raw or quarantined file holds it."]),
    ...elsewhere.map((place) => `Also: ${place}`),
  ];
}

export async function erase(dataset: string, options: GlobalOptions & EraseOptions): Promise<number> {
  const session = await openSession(options);
  const erasure = await following(options, ({ onStep }) => eraseRows(session, dataset, options, { onStep }));
  await print(options.json ? JSON.stringify({ ...erasure.run, ...erasure, run: undefined }) : lines(erasure));
  if (!erasure.run) note("Nothing was changed. Add --yes to remove the rows, and --raw to delete those files too.");
  return erasure.run ? exitStatus([erasure.run]) : EXIT.ok;
}
