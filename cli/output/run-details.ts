import { duration, plural, printable, type RunRecord, stepLabel, type Target } from "@lakegate/client/display";
import { rejectsByRule } from "./rejects";
import { summary } from "./run-summary";
import { type Cell, table } from "./table";

/** The summary, and everything that the run measured. */
export function details(run: RunRecord, { warehouseKind }: Target): string[] {
  const section = (header: string[], rows: Cell[][]): string[] => (rows.length > 0 ? ["", ...table(header, rows)] : []);
  const facts = [
    `Started ${run.startedAt}${run.engine ? `, engine ${run.engine}` : ""}`,
    ...(run.file ? [printable(`File raw/${run.file.key} (${plural(run.file.bytes, "byte")})`)] : []),
    ...(run.parents ?? []).map(
      ({ dataset, version, runId }) => `Read ${dataset} at version ${version}${runId ? `, of run ${runId}` : ""}`,
    ),
  ];
  return [
    ...summary(run),
    ...facts,
    ...section(
      ["Step", "Took"],
      run.steps.map((step) => [stepLabel(step.name, warehouseKind), duration(step.startedAt, step.endedAt)]),
    ),
    ...section(
      ["Batch rule", "Severity", "Result", "Measured"],
      run.rules.map((rule) => [rule.name, rule.severity, rule.passed ? "holds" : "broken", rule.measured]),
    ),
    ...(run.rejectsByRule.length > 0 ? ["", ...rejectsByRule(run)] : []),
    ...section(
      ["Drift", "Column", "Detail"],
      run.drift.map(({ kind, column, detail }) => [kind.replace("_", " "), column, detail]),
    ),
  ];
}
