import { count, deliveryName, plural, printable, printableLines, type RunRecord } from "@lakegate/client/display";
import { EXIT } from "../exit";
import { extractedCounts, tableLines } from "./extraction";

export function exitStatus(runs: RunRecord[]): number {
  if (runs.some(({ status }) => status === "failed" || status === "running")) return EXIT.failed;
  return runs.some(({ status }) => status === "quarantined") ? EXIT.quarantined : EXIT.ok;
}

function counts({ rows, request: { delivery }, replaces, reloads, batchId }: RunRecord): string {
  if (delivery.kind === "extraction") return extractedCounts(rows);
  if (delivery.kind === "erase") return `erased ${plural(rows.erased ?? 0, "row")} of its batches`;
  if (delivery.kind === "drop")
    return `removed its tables, with ${plural(rows.replaced ?? 0, "row")}, and kept its raw files`;
  if (delivery.kind === "rollback") {
    const left = reloads
      ? `is back at the ${plural(rows.published, "row")} of run ${reloads}`
      : "is gone, as it had no version before";
    return `took back ${plural(rows.replaced ?? 0, "row")} of run ${replaces?.runId}; the batch ${batchId} ${left}`;
  }
  const verb = replaces?.sameBytes && delivery.kind === "dropped" ? "reloaded" : "published";
  return `${verb} ${plural(rows.published, "row")} of ${count(rows.read)}, rejected ${count(rows.rejected)}${rows.erased ? `, left out ${count(rows.erased)} as erased` : ""}`;
}

function replacement({ rows: { published, replaced = 0 }, replaces, request, status, keyed }: RunRecord): string[] {
  const { kind } = request.delivery;
  if (status !== "published" || kind === "rollback" || kind === "drop" || kind === "extraction") return [];
  if (kind === "rebuild") return [`They take the place of ${plural(replaced, "row")}.`];
  if (keyed) return replaced > 0 ? [`It replaced or removed the rows of ${plural(replaced, "key")}.`] : [];
  if (!replaces) return [];
  const gain = published - replaced;
  const change = gain === 0 ? "as many as before" : `${count(Math.abs(gain))} ${gain > 0 ? "more" : "fewer"}`;
  return [
    printable(
      `It replaced ${plural(replaced, "row")} of ${replaces.delivery} (run ${replaces.runId}), so the table has ${change}.`,
    ),
  ];
}

/** What became of a run, and why. */
export function summary(run: RunRecord): string[] {
  const { rows } = run;
  const ending = run.status === "published" ? counts(run) : [run.status, run.reason].filter(Boolean).join(", ");
  const warnings = run.warnings.map((warning) => printable(`Warning: ${warning}`));
  if (run.status === "skipped" && run.tables) return [...tableLines(run), ...warnings];
  return [
    printable(`${run.dataset} ${deliveryName(run.request)}: ${ending} (run ${run.runId})`),
    ...replacement(run),
    ...(run.message ? [printableLines(run.message)] : []),
    ...tableLines(run),
    ...warnings,
    ...(rows.rejected > 0 ? [`See the rejects: lakegate rejects ${run.runId}`] : []),
  ];
}
