import { statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { isStream } from "../../contracts/stream";
import type { RunRecord } from "../../lake/run-record";
import { EXIT, UsageError } from "../errors";
import { LocalTarget } from "../../targets/local/local-target";
import { exitStatus, summary } from "../output/run-summary";
import { note, print } from "../output/terminal";
import { loadPlan, loadProject } from "../../client/project";
import { type GlobalOptions, homeOf, openTarget } from "../../client/session";

export async function stream(
  dataset: string,
  options: GlobalOptions & { from: string; once?: boolean },
): Promise<number> {
  const project = await loadProject();
  const plan = await loadPlan(project, dataset);
  if (!isStream(plan)) throw new UsageError(`${dataset} is not a stream: its contract would say publish: ["stream"].`);
  const folder = resolve(options.from);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`There is no folder ${options.from}.`);
  const home = homeOf(project);
  if (home.startsWith(folder + sep) && !/(^|\/)[._]/.test(home.slice(folder.length + 1))) {
    throw new UsageError(`${options.from} holds the lake itself, so the stream would read its own files.`);
  }
  const target = await openTarget(project, options);
  if (!(target instanceof LocalTarget)) {
    throw new UsageError(
      `On AWS the stream runs by itself: put files in ${target.lake.raw.uri(`landing/${dataset}/`)}. To follow a folder, add --target local.`,
    );
  }
  await target.prepare(plan, "spark");
  if (!options.once) note(`Following ${options.from}. Ctrl-C stops it.`);
  const runs: RunRecord[] = [];
  const ran = await target.stream(plan, folder, options.once ?? false, async (run) => {
    if (options.once) runs.push(run);
    await print(options.json ? JSON.stringify(run) : summary(run));
  });
  if (!ran) throw new UsageError(`Another process is running the ${dataset} stream in this home.`);
  if (options.once && runs.length === 0) note("Nothing new.");
  return options.once ? exitStatus(runs) : EXIT.ok;
}
