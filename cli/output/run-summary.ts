import { count, deliveryName, plural, printable, printableLines, type RunRecord } from "@lakegate/client/display";
import { EXIT } from "../exit";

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
