import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { serialise } from "@lakegate/lake/documents";
import { extractionHash, extractionRequest, extractionTask } from "@lakegate/lake/extractions";
import { newRunId, type RunRecord } from "@lakegate/lake/run-record";
import { TASK_FORMAT } from "@lakegate/lake/tasks";
import { cloudJars, extractionJars } from "@lakegate/targets/local/iceberg/jars";
import { sparkSubmitLine } from "@lakegate/targets/local/spark";
import { requireIceberg } from "@lakegate/targets/local/task-runners";
import { PACKAGE_ROOT } from "@lakegate/targets/package-root";
import { loadProfile } from "./project/profiles";
import { type Session, stepsTo, type Watcher } from "./session";

/** Writes all that another scheduler needs, and gives the command that runs it. */
export async function writePlan(session: Session, profile: string, file: string): Promise<string> {
  const plan = await loadProfile(profile);
  const { iceberg } = await session.target();
  requireIceberg();
  const jars = [...new Set([...extractionJars(plan), ...cloudJars([iceberg.warehouse])])];
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, serialise({ formatVersion: TASK_FORMAT, ...extractionTask(iceberg, plan) }));
  return sparkSubmitLine(jars, [join(PACKAGE_ROOT, "emr-jobs/extract.py"), "--plan", file]);
}

export async function extract(session: Session, profile: string, watcher: Watcher = {}): Promise<RunRecord> {
  const plan = await loadProfile(profile);
  const target = await session.target();
  await target.prepareExtraction(plan);
  const now = new Date();
  const request = extractionRequest(newRunId(now), plan.name, extractionHash(plan), now);
  const record = await target.extract(request, stepsTo(watcher, target));
  await watcher.onRun?.(record);
  return record;
}
