import { deliveryName, duration, plural } from "@lakegate/client/display";
import { newestRuns, pickRun } from "@lakegate/client/ledger";
import { EXIT } from "../exit";
import { details } from "../output/run-details";
import { table } from "../output/table";
import { note, print } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

export async function status(wanted: string | undefined, options: GlobalOptions & { limit: number }): Promise<number> {
  const target = await (await openSession(options)).target();
  if (wanted !== undefined) {
    const run = await pickRun(target, wanted);
    await print(options.json ? JSON.stringify(run) : details(run, target));
    return EXIT.ok;
  }
  const { runs, more } = await newestRuns(target, options.limit);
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
  else if (more) note(`The newest ${plural(runs.length, "run")}. --limit shows more.`);
  return EXIT.ok;
}
