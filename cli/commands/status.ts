import { deliveryName } from "../../lake/run-record";
import { newestRuns } from "../../lake/runs";
import { EXIT } from "../errors";
import { details } from "../output/run-details";
import { table } from "../output/table";
import { count, duration, note, print } from "../output/terminal";
import { loadProject } from "../project";
import { type GlobalOptions, openTarget, pickRun } from "../session";

export async function status(wanted: string | undefined, options: GlobalOptions & { limit: number }): Promise<number> {
  const target = await openTarget(await loadProject(), options);
  if (wanted !== undefined) {
    const run = await pickRun(target, wanted);
    await print(options.json ? JSON.stringify(run) : details(run));
    return EXIT.ok;
  }
  const { runs, total } = await newestRuns(target.lake, options.limit);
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
  else if (runs.length < total) note(`The newest ${count(runs.length)} of ${count(total)} runs. --limit shows more.`);
  return EXIT.ok;
}
