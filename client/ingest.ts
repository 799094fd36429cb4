import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { markerOf } from "@lakegate/contracts/dataset";
import { readEach } from "@lakegate/lake/documents";
import { landingRequest, startsRun } from "@lakegate/lake/landing";
import { markerText } from "@lakegate/lake/parts";
import type { RunRecord } from "@lakegate/lake/run-record";
import { UsageError } from "@lakegate/lake/usage-error";
import { asMetadata, shortened, withWishes } from "@lakegate/lake/wishes";
import { plural } from "@lakegate/lake/wording";
import { keys, type Lake } from "@lakegate/lake/zones";
import { notify } from "@lakegate/targets/notices";
import { deliveredFiles, type NamedFile } from "./files";
import type { IngestOptions } from "./options";
import { loadPlan } from "./project/project";
import { type Session, stepsTo, type Watcher } from "./session";

const keyOf = (dataset: string, name: string): string => `${keys.raw.landing}${dataset}/${name}`;

/** A marker lands after its parts, and lists them. */
async function land(
  { raw }: Lake,
  dataset: string,
  { path, name, parts = [] }: NamedFile,
  metadata: Record<string, string>,
): Promise<string> {
  if (parts.length === 0) return raw.addVersion(keyOf(dataset, name), path, metadata);
  const stored = await readEach(parts, async (part) => ({
    key: keyOf(dataset, part.name),
    versionId: await raw.addVersion(keyOf(dataset, part.name), part.path),
  }));
  const folder = await mkdtemp(join(tmpdir(), "lakegate-"));
  try {
    await writeFile(join(folder, "marker"), markerText(stored));
    return await raw.addVersion(keyOf(dataset, name), join(folder, "marker"), metadata);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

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
  const files = deliveredFiles(plan, paths, options.as);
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
  const complete = markerOf(plan);
  const waiting = files.filter(({ name }) => !startsRun(keyOf(dataset, name), complete));
  for (const { path, name } of waiting) await target.lake.raw.addVersion(keyOf(dataset, name), path);
  if (waiting.length > 0)
    notify(
      `Stored ${plural(waiting.length, "file")}, and loaded none of them: they wait for their folder's ${complete}.`,
    );
  for (const file of files.filter((one) => !waiting.includes(one))) {
    const { name, folder } = file;
    const key = keyOf(dataset, name);
    const wishes = { engine, force, origin: { folder: folder && shortened(folder), after } };
    const versionId = await land(target.lake, dataset, file, asMetadata(wishes));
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
