import { deliveryName, printable, printableLines, type RunRecord, whatWasDone } from "@lakegate/client/display";
import { EXIT } from "../exit";
import { tableLines } from "./extraction";

export function exitStatus(runs: RunRecord[]): number {
  if (runs.some(({ status }) => status === "failed" || status === "running")) return EXIT.failed;
  return runs.some(({ status }) => status === "quarantined") ? EXIT.quarantined : EXIT.ok;
}

/** What became of a run, and why. */
export function summary(run: RunRecord): string[] {
  const { rows } = run;
  const [ending, ...more] =
    run.status === "published" ? whatWasDone(run) : [[run.status, run.reason].filter(Boolean).join(", ")];
  const warnings = run.warnings.map((warning) => printable(`Warning: ${warning}`));
  if (run.status === "skipped" && run.tables) return [...tableLines(run), ...warnings];
  return [
    printable(`${run.dataset} ${deliveryName(run.request)}: ${ending} (run ${run.runId})`),
    ...more.map(printable),
    ...(run.message ? [printableLines(run.message)] : []),
    ...tableLines(run),
    ...warnings,
    ...(rows.rejected > 0 ? [`See the rejects: lakegate rejects ${run.runId}`] : []),
  ];
}
