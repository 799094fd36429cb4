import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { ExtractionPlan } from "../../contracts/extraction/plan";
import { serialise } from "../../lake/documents";
import { extractionHash, extractionRequest, extractionTask } from "../../lake/extractions";
import { newRunId } from "../../lake/run-record";
import { TASK_FORMAT } from "../../lake/tasks";
import { EXIT } from "../errors";
import { cloudJars, extractionJars } from "../../targets/local/iceberg/jars";
import { sparkSubmitLine } from "../../targets/local/spark";
import { requireIceberg } from "../../targets/local/task-runners";
import { exitStatus } from "../output/run-summary";
import { print } from "../output/terminal";
import { PACKAGE_ROOT } from "../../targets/package-root";
import { loadProfile } from "../../client/profiles";
import { loadProject } from "../../client/project";
import { type GlobalOptions, openTarget } from "../../client/session";
import type { Target } from "../../targets/target";
import { followRun } from "./run";

/** Writes all that another scheduler needs, and gives the command that runs it. */
function writePlan({ iceberg }: Target, plan: ExtractionPlan, file: string): string {
  requireIceberg();
  const jars = [...new Set([...extractionJars(plan), ...cloudJars([iceberg.warehouse])])];
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, serialise({ formatVersion: TASK_FORMAT, ...extractionTask(iceberg, plan) }));
  return sparkSubmitLine(jars, [join(PACKAGE_ROOT, "emr-jobs/extract.py"), "--plan", file]);
}

export async function extract(profile: string, options: GlobalOptions & { plan?: string }): Promise<number> {
  const plan = await loadProfile(profile);
  const target = await openTarget(await loadProject(), options);
  if (options.plan !== undefined) {
    const file = resolve(options.plan);
    const command = writePlan(target, plan, file);
    await print(options.json ? JSON.stringify({ plan: file, command }) : command);
    return EXIT.ok;
  }
  await target.prepareExtraction(plan);
  const now = new Date();
  const request = extractionRequest(newRunId(now), plan.name, extractionHash(plan), now);
  return exitStatus([await followRun((onStep) => target.extract(request, onStep), options)]);
}
