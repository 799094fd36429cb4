import { landingRequest } from "@lakegate/lake/landing";
import type { RunRecord } from "@lakegate/lake/run-record";
import { UsageError } from "@lakegate/lake/usage-error";
import { asMetadata, shortened, withWishes } from "@lakegate/lake/wishes";
import { keys } from "@lakegate/lake/zones";
import { deliveredFiles } from "./files";
import type { IngestOptions } from "./options";
import { loadPlan } from "./project/project";
import { type Session, stepsTo, type Watcher } from "./session";

export async function ingest(
  session: Session,
  dataset: string,
  paths: string[],
  options: IngestOptions,
  watcher: Watcher = {},
): Promise<RunRecord[]> {
  const plan = await loadPlan(session.project, dataset);
  if (plan.source.kind !== "dropped") {
    throw new UsageError(
      `${dataset} comes a month at a time: lakegate run ${dataset} --year Y --month M --source FILE`,
    );
  }
  const files = deliveredFiles(paths, options.as);
  const names = new Set<string>();
  const twice = files.find(({ name }) => names.size === names.add(name).size);
  if (twice && plan.source.onNewBytes === "replace") {
    throw new UsageError(
      `Two of the files are named ${twice.name}, so the second would replace the first. Ingest a folder above both, or each with --as.`,
    );
  }

  const target = await session.target();
  const { engine = "auto", force = false } = options;
  await target.prepare(plan, engine);
  const runs: RunRecord[] = [];
  let after: string | undefined;
  for (const { path, name, folder } of files) {
    const key = `${keys.raw.landing}${dataset}/${name}`;
    const wishes = { engine, force, origin: { folder: folder && shortened(folder), after } };
    const versionId = await target.lake.raw.addVersion(key, path, asMetadata(wishes));
    const request = await landingRequest(target.lake, key, versionId);
    if (!request) throw new Error(`${target.lake.raw.uri(key)} is not there, just after it was written.`);
    const run = await target.run(plan, withWishes(request, wishes), stepsTo(watcher, target));
    if (run.status === "published" || run.reason === "DUPLICATE") after = shortened(name);
    runs.push(run);
    await watcher.onRun?.(run);
    if (run.reason === "INTERRUPTED") break;
  }
  return runs;
}
