import { deliveryName } from "../../lake/run-record";
import { newestRunIds, readRuns } from "../../lake/runs";
import { EXIT } from "../errors";
import { details } from "../output/run-details";
import { table } from "../output/table";
import { duration, note, plural, print } from "../output/terminal";
import { loadProject } from "../../client/project";
import { type GlobalOptions, openTarget, pickRun } from "../../client/session";

export async function status(wanted: string | undefined, options: GlobalOptions & { limit: number }): Promise<number> {
  const target = await openTarget(await loadProject(), options);
  if (wanted !== undefined) {
    const run = await pickRun(target, wanted);
    await print(options.json ? JSON.stringify(run) : details(run));
    return EXIT.ok;
  }
  const ids = await newestRunIds(target.lake, options.limit + 1);
  const runs = await readRuns(target.lake, ids.slice(0, options.limit));
  if (options.json) await print(runs.map((run) => JSON.stringify(run)));
  else if (runs.length > 0) {
    const rows = runs.map((run) => [
      run.runId,
      run.dataset,
      deliveryName(run.request),
      run.status,
      run.reason ?? "",
      run.rows.published,
      run.rows.rejected,
      run.endedAt ? duration(run.startedAt, run.endedAt) : "",
    ]);
    await print(table(["Run", "Dataset", "Delivery", "Status", "Reason", "Published", "Rejected", "Took"], rows));
  }
  if (runs.length === 0) note("No runs yet.");
  else if (runs.length < ids.length) note(`The newest ${plural(runs.length, "run")}. --limit shows more.`);
  return EXIT.ok;
}
