import { monthFileName, monthUrl } from "@lakegate/contracts/monthly-source";
import { replaceDocument, serialise } from "@lakegate/lake/stores/documents";
import { findPlan } from "@lakegate/lake/ledger/plans";
import { isChange, newRunRecord, type RunRequest } from "@lakegate/lake/ledger/run-record";
import { quarantine } from "@lakegate/lake/stop";
import { writeTask } from "@lakegate/lake/ledger/tasks";
import type { WorkflowState } from "@lakegate/lake/ledger/workflow-state";
import { keys } from "@lakegate/lake/stores/zones";
import { openChange } from "../changes/open";
import { sendLineage } from "../lineage";
import type { Platform } from "../platform";
import { type Handler, step } from "../step";
import { openExtraction } from "./extraction";

const begin = (request: RunRequest): Handler =>
  step("Open", async (run, platform) => {
    if (request.delivery.kind === "extraction") return openExtraction(run, request.delivery, platform);
    const { lake, settings } = platform;
    const plan = await findPlan(lake, run.dataset);
    if (plan) await replaceDocument(lake.results, keys.results.plan(plan.dataset, plan.contractHash), plan);
    if (isChange(request.delivery)) return openChange(run, request.delivery, plan, platform);
    if (!plan)
      throw quarantine(
        "UNKNOWN_DATASET",
        `No contract named ${run.dataset} is deployed. Files go in landing/<dataset>/.`,
      );
    run.contractHash = plan.contractHash;

    if (request.delivery.kind === "dropped" && plan.source.kind === "dropped") return { next: "validate" };
    if (request.delivery.kind !== "monthly" || plan.source.kind !== "monthly") {
      const way = plan.source.kind === "monthly" ? "a month at a time, by `lakegate run`" : "as dropped files";
      throw quarantine("UNKNOWN_DATASET", `${run.dataset} comes ${way}, and this delivery does not.`);
    }
    const { month, source } = request.delivery;
    const task = await writeTask(lake, "ingest", run.runId, {
      source: source ?? monthUrl(plan.source, month),
      fileName: monthFileName(plan.source, month),
      destination: lake.raw.uri(keys.raw.month(run.dataset, month)),
      notPublishedNote: plan.source.delayNote ?? "",
      ...settings.download,
    });
    return { next: "ingest", task };
  });

/** Enters the run in the ledger, and fixes the plan that it will use. */
export async function open(request: RunRequest, platform: Platform): Promise<WorkflowState> {
  const record = newRunRecord(request, platform.now());
  await platform.lake.results.create(keys.results.run(request.runId), serialise(record));
  await sendLineage(record, platform);
  platform.log(request.runId, "Open", `${record.dataset} ${record.batchId}`);
  return begin(request)({ runId: request.runId, next: "ingest" }, platform);
}
