import { deliveryName, type RunRecord } from "../../lake/run-record";
import { EXIT } from "../errors";
import { type Cell, table } from "./table";
import { count, duration, plural, printable, printableLines } from "./terminal";

export function exitStatus(runs: RunRecord[]): number {
  if (runs.some(({ status }) => status === "failed" || status === "running")) return EXIT.failed;
  return runs.some(({ status }) => status === "quarantined") ? EXIT.quarantined : EXIT.ok;
}

/** What became of a run, and why. */
export function summary(run: RunRecord): string[] {
  const { rows } = run;
  const counts =
    run.request.delivery.kind === "extraction"
      ? `read ${plural(rows.read, "row")}; gave the table ${count(rows.published)}, changed or not; transforms dropped ${count(rows.read - rows.published - rows.rejected)}; skipped ${count(rows.rejected)}`
      : `published ${plural(rows.published, "row")} of ${count(rows.read)}, rejected ${count(rows.rejected)}`;
  const ending = run.status === "published" ? counts : [run.status, run.reason].filter(Boolean).join(", ");
  return [
    printable(`${run.dataset} ${deliveryName(run.request)}: ${ending} (run ${run.runId})`),
    ...(run.message ? [printableLines(run.message)] : []),
    ...run.warnings.map((warning) => printable(`Warning: ${warning}`)),
    ...(rows.rejected > 0 && run.request.delivery.kind !== "extraction"
      ? [`See the rejects: lakegate rejects ${run.runId}`]
      : []),
  ];
}

export function rejectsByRule({ rejectsByRule: counts }: RunRecord): string[] {
  return table(
    ["Rule broken", "Rows"],
    counts.map(({ rule, rows }) => [rule, rows]),
  );
}

/** The summary, and everything that the run measured. */
export function details(run: RunRecord): string[] {
  const section = (header: string[], rows: Cell[][]): string[] => (rows.length > 0 ? ["", ...table(header, rows)] : []);
  const facts = [
    `Started ${run.startedAt}${run.engine ? `, engine ${run.engine}` : ""}`,
    ...(run.file ? [printable(`File raw/${run.file.key} (${plural(run.file.bytes, "byte")})`)] : []),
  ];
  return [
    ...summary(run),
    ...facts,
    ...section(
      ["Step", "Took"],
      run.steps.map((step) => [step.name, duration(step.startedAt, step.endedAt)]),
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
