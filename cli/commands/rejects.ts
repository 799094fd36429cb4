import { count, plural } from "@lakegate/client/display";
import { pickRun, rejectsOf } from "@lakegate/client/ledger";
import { readRejects } from "@lakegate/client/rejected-rows";
import { EXIT } from "../exit";
import { rejectsByRule, rejectsTable, SHOWN } from "../output/rejects";
import { summary } from "../output/run-summary";
import { note, print } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

export async function rejects(wanted: string, options: GlobalOptions & { limit?: number }): Promise<number> {
  const target = await (await openSession(options)).target();
  const run = await pickRun(target, wanted);
  const total = run.rows.rejected || (await rejectsOf(target, run)).length;
  if (total === 0) note([`Run ${run.runId} has no rejected rows.`, ...summary(run)].join("\n"));
  else if (options.json) {
    await readRejects(target.lake, run.runId, options.limit, (page) => print(page.map((row) => JSON.stringify(row))));
  } else {
    const shown = await rejectsOf(target, run, options.limit ?? SHOWN);
    await print([...rejectsByRule(run), ...(shown.length > 0 ? ["", ...rejectsTable(shown)] : [])]);
    if (shown.length < Math.min(total, options.limit ?? SHOWN))
      note(`${count(total - shown.length)} of its rejects have expired, or were erased.`);
    else if (shown.length < total)
      note(`The first ${count(shown.length)} of ${plural(total, "reject")}. --limit shows more, and --json all.`);
  }
  return EXIT.ok;
}
