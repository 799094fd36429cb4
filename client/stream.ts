import { statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { intakeOf } from "@lakegate/functions/destinations/list";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { UsageError } from "@lakegate/lake/usage-error";
import { LocalTarget } from "@lakegate/targets/local/local-target";
import { notify } from "@lakegate/targets/notices";
import { loadPlan } from "./project/project";
import type { Session } from "./session";

export async function stream(
  session: Session,
  dataset: string,
  options: { from: string; once?: boolean },
  onRun: (run: RunRecord) => unknown,
): Promise<void> {
  const { project, home } = session;
  const plan = await loadPlan(project, dataset);
  if (!intakeOf(plan)) throw new UsageError(`${dataset} is not a stream: its contract would say publish: ["stream"].`);
  const folder = resolve(options.from);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`There is no folder ${options.from}.`);
  if (home.startsWith(folder + sep) && !/(^|\/)[._]/.test(home.slice(folder.length + 1))) {
    throw new UsageError(`${options.from} holds the lake itself, so the stream would read its own files.`);
  }
  const target = await session.target();
  if (!(target instanceof LocalTarget)) {
    throw new UsageError(
      `On AWS the stream runs by itself: put files in ${target.lake.raw.uri(`landing/${dataset}/`)}. To follow a folder, add --target local.`,
    );
  }
  await target.prepare(plan, "spark");
  if (!options.once) notify(`Following ${options.from}. Ctrl-C stops it.`);
  if (!(await target.stream(plan, folder, options.once ?? false, onRun)))
    throw new UsageError(`Another process is running the ${dataset} stream in this home.`);
}
