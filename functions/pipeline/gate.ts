import { runOrder } from "@lakegate/lake/run-record";
import { planOf } from "@lakegate/lake/runs";
import { Stop } from "@lakegate/lake/stop";
import { parquetFiles, writeTask } from "@lakegate/lake/tasks";
import { keys } from "@lakegate/lake/zones";
import { resultOf, step } from "../step";
import { claimBatch } from "./identity";
import { judgeRows } from "./judgement";
import { copyManifest, loadTask } from "./load-task";

/** Judges what the engine measured. Nothing reaches a table except through here. */
export const gate = step("Gate", async (run, platform) => {
  const { lake } = platform;
  const { runId, dataset, batchId } = run;
  const plan = await planOf(lake, run);
  const result = await resultOf("transform", run, platform);
  const { published, rejected } = result;
  const refusal = judgeRows(run, plan, result);
  platform.count("TransformSucceeded", run);
  for (const { name, passed, measured } of run.rules) {
    platform.log(runId, "Gate", `${passed ? "holds" : "broken"}: ${name} (${measured})`);
  }
  platform.count(refusal ? "DQFailed" : "DQPassed", run);
  if (refusal) throw refusal;

  const held = await claimBatch(run, platform);
  if (run.request.dryRun)
    throw new Stop({
      status: "skipped",
      reason: "DRY_RUN",
      message: `Would publish ${published} rows, and reject ${rejected}.${held ? ` They would replace ${held.rows} rows of run ${held.runId}.` : ""}`,
    });
  if (!plan.lakehouse && !plan.publish.includes("curated")) return { next: "publish" };
  const stored = parquetFiles(await lake.curated.list(keys.curated.run(dataset, runId)));
  const files = stored.map(({ key, bytes }) => ({ uri: lake.curated.uri(key), bytes }));
  if (plan.lakehouse) {
    const { deliveryOrder, request, file } = run;
    const origin = {
      batchId,
      deliveryOrder,
      order: runOrder(run),
      deliveredAt: request.deliveredAt,
      source: file?.key ?? "",
    };
    const delivery = { ...origin, files: files.map(({ uri }) => uri), rows: published };
    return {
      next: "lakehouse",
      task: await writeTask(lake, "lakehouse", runId, { catalog: platform.iceberg, layers: plan.lakehouse, delivery }),
    };
  }
  const manifestKey = keys.results.manifest(runId);
  if (platform.warehouse.kind === "redshift") await lake.results.write(manifestKey, copyManifest(files));
  const manifest = lake.results.uri(manifestKey);
  const load = { runId, batchId, order: runOrder(run), rows: published, files, manifest };
  const task = await writeTask(lake, "load", runId, loadTask(plan, load, platform.warehouse));
  return { next: "load", task };
});
