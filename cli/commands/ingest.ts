import { accessSync, constants, statSync } from "node:fs";
import { basename } from "node:path";
import { landingRequest } from "../../lake/landing";
import type { RunRecord, RunRequest } from "../../lake/run-record";
import { keys } from "../../lake/zones";
import { UsageError } from "../errors";
import { exitStatus } from "../output/run-summary";
import { shellWord } from "../output/terminal";
import { loadPlan, loadProject } from "../../client/project";
import { type GlobalOptions, openTarget } from "../../client/session";
import { follow } from "./run";

export interface IngestOptions extends GlobalOptions {
  engine: RunRequest["engine"];
  force?: boolean;
}

export function checkReadable(file: string): void {
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found) throw new UsageError(`There is no file ${file}.`);
  if (!found.isFile())
    throw new UsageError(
      `${file} is not a file. For a folder, give its files: ${shellWord(file.replace(/\/$/, ""))}/*`,
    );
  accessSync(file, constants.R_OK);
}

export async function ingest(dataset: string, files: string[], options: IngestOptions): Promise<number> {
  const project = await loadProject();
  const plan = await loadPlan(project, dataset);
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

  const target = await openTarget(project, options);
  await target.prepare(plan, options.engine);
  const wishes = { engine: options.engine, force: options.force ?? false };
  const runs: RunRecord[] = [];
  for (const file of files) {
    const key = `${keys.raw.landing}${dataset}/${basename(file)}`;
    // On AWS the drop's event may start the run before this command does, so the wishes travel with the object.
    const versionId = await target.lake.raw.addVersion(key, file, { lakegate: JSON.stringify(wishes) });
    const request = await landingRequest(target.lake, key, versionId);
    if (!request) throw new Error(`${target.lake.raw.uri(key)} is not there, just after it was written.`);
    runs.push(await follow(target, plan, { ...request, ...wishes }, options));
    if (runs.at(-1)?.reason === "INTERRUPTED") break;
  }
  return exitStatus(runs);
}
