import { basename } from "node:path";
import { landingRequest } from "@lakegate/lake/landing";
import type { RunRecord } from "@lakegate/lake/run-record";
import { UsageError } from "@lakegate/lake/usage-error";
import { keys } from "@lakegate/lake/zones";
import { checkReadable } from "./files";
import type { IngestOptions } from "./options";
import { loadPlan } from "./project/project";
import { type Session, stepsTo, type Watcher } from "./session";

export async function ingest(
  session: Session,
  dataset: string,
  files: string[],
  options: IngestOptions,
  watcher: Watcher = {},
): Promise<RunRecord[]> {
  const plan = await loadPlan(session.project, dataset);
  if (plan.source.kind !== "dropped") {
    throw new UsageError(
      `${dataset} comes a month at a time: lakegate run ${dataset} --year Y --month M --source FILE`,
    );
  }
  files.forEach(checkReadable);
  const names = files.map((file) => basename(file));
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice !== undefined && plan.source.onNewBytes === "replace") {
    throw new UsageError(`Two of the files are named ${twice}, so the second would replace the first. Rename one.`);
  }

  const target = await session.target();
  const wishes = { engine: options.engine ?? "auto", force: options.force ?? false };
  await target.prepare(plan, wishes.engine);
  const runs: RunRecord[] = [];
  for (const file of files) {
    const key = `${keys.raw.landing}${dataset}/${basename(file)}`;
    // On AWS the drop's event may start the run before this command does, so the wishes travel with the object.
    const versionId = await target.lake.raw.addVersion(key, file, { lakegate: JSON.stringify(wishes) });
    const request = await landingRequest(target.lake, key, versionId);
    if (!request) throw new Error(`${target.lake.raw.uri(key)} is not there, just after it was written.`);
    const run = await target.run(plan, { ...request, ...wishes }, stepsTo(watcher, target));
    runs.push(run);
    await watcher.onRun?.(run);
    if (run.reason === "INTERRUPTED") break;
  }
  return runs;
}
