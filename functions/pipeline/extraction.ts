// The two ends of a run that copies a database table. Its progress is in the table, so it has no batch in the ledger.
import { extractionTask, findExtraction } from "@lakegate/lake/extractions";
import type { RunRecord } from "@lakegate/lake/run-record";
import { Stop } from "@lakegate/lake/stop";
import { writeTask } from "@lakegate/lake/tasks";
import type { Platform } from "../platform";
import { resultOf, type StepResult } from "../step";

export async function openExtraction(run: RunRecord, planHash: string, platform: Platform): Promise<StepResult> {
  const { lake, iceberg } = platform;
  const stored = await findExtraction(lake, run.dataset, planHash);
  if (!stored) {
    const message = `This profile of ${run.dataset} is not deployed. Run \`make apply\` first.`;
    throw new Stop({ status: "failed", reason: "EXTRACT_FAILURE", message });
  }
  run.engine = "spark";
  run.contractHash = planHash;
  const task = await writeTask(lake, "extract", run.runId, extractionTask(iceberg, stored.plan));
  return { next: "extract", task, role: stored.role };
}

export async function recordExtraction(run: RunRecord, platform: Platform): Promise<StepResult> {
  const { read, loaded, checkpoint, warnings } = await resultOf("extract", run, platform);
  // No row is kept as a reject. Those that a null policy skips are counted in the warnings.
  run.rows = { read, published: loaded, rejected: 0 };
  run.warnings = warnings;
  run.message = checkpoint === null ? null : `The checkpoint is ${checkpoint}.`;
  run.status = "published";
  run.endedAt ??= platform.now().toISOString();
  return { next: "published" };
}
