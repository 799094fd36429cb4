import { rulesNotOnTable } from "../../contracts/dqdl";
import { listBatches } from "../../lake/batches";
import { EXIT, UsageError } from "../errors";
import { table } from "../output/table";
import { note, print } from "../output/terminal";
import { loadPlan, loadProject } from "../../client/project";
import { type GlobalOptions, openTarget } from "../../client/session";

export async function quality(dataset: string, options: GlobalOptions): Promise<number> {
  const project = await loadProject();
  const plan = await loadPlan(project, dataset);
  if (!plan.publish.includes("curated"))
    throw new UsageError(
      `${dataset} has no curated table. Its rules are checked at the gate: see \`lakegate status RUN\`.`,
    );
  const target = await openTarget(project, options);
  if (!(await listBatches(target.lake, dataset)).some(({ published }) => published)) {
    throw new UsageError(`Nothing of ${dataset} has been published yet.`);
  }
  const results = await target.quality(plan);
  const rows = results.map(({ name, severity, passed, measured }) => [
    name,
    severity,
    passed ? "holds" : "broken",
    measured,
  ]);
  await print(
    options.json
      ? results.map((result) => JSON.stringify(result))
      : table(["Rule", "Severity", "Result", "Measured"], rows),
  );
  const unchecked = rulesNotOnTable(plan);
  for (const why of new Set(unchecked.map((rule) => rule.why))) {
    note(
      `Checked at the gate only (${why}): ${unchecked.flatMap((rule) => (rule.why === why ? [rule.name] : [])).join("; ")}`,
    );
  }
  return results.some(({ passed, severity }) => !passed && severity === "hard") ? EXIT.failed : EXIT.ok;
}
