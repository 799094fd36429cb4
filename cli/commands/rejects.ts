import { EXIT } from "../errors";
import { rejectsByRule } from "../output/run-details";
import { summary } from "../output/run-summary";
import { table } from "../output/table";
import { count, note, plural, print } from "../output/terminal";
import { loadProject } from "../../client/project";
import { readRejects, type Reject } from "../../client/rejected-rows";
import { type GlobalOptions, openTarget, pickRun } from "../../client/session";

const SHOWN = 10;

/** --json has each value whole. */
const cut = (value: string | null): string | null => (value && value.length > 80 ? `${value.slice(0, 80)}…` : value);

function rejectsTable(shown: Reject[]): string[] {
  const names = [...new Set(shown.flatMap(({ original }) => Object.keys(original)))];
  const rows = shown.map(({ position, rules, original }) => [
    position,
    rules.join("; "),
    ...names.map((name) => (Object.hasOwn(original, name) ? cut(original[name] ?? null) : "")),
  ]);
  return table(["Row", "Rules broken", ...names], rows);
}

export async function rejects(wanted: string, options: GlobalOptions & { limit?: number }): Promise<number> {
  const target = await openTarget(await loadProject(), options);
  const run = await pickRun(target, wanted);
  const total = run.rows.rejected;
  if (total === 0) note([`Run ${run.runId} has no rejected rows.`, ...summary(run)].join("\n"));
  else if (options.json) {
    await readRejects(target.lake, run.runId, options.limit, (page) => print(page.map((row) => JSON.stringify(row))));
  } else {
    const shown: Reject[] = [];
    await readRejects(target.lake, run.runId, options.limit ?? SHOWN, (page) => void shown.push(...page));
    await print([...rejectsByRule(run), "", ...rejectsTable(shown)]);
    if (shown.length < total)
      note(`The first ${count(shown.length)} of ${plural(total, "reject")}. --limit shows more, and --json all.`);
  }
  return EXIT.ok;
}
