import { judge, type RuleResult } from "../../contracts/batch-rules";
import { type RunRecord, runOrder } from "../../lake/run-record";
import { planOf } from "../../lake/runs";
import { parquetFiles, writeTask } from "../../lake/tasks";
import { keys } from "../../lake/zones";
import { claimBatch } from "./identity";
import { copyManifest, loadTask } from "./load-task";
import { quarantine, resultOf, step, Stop } from "../step";

const sentence = ({ name, measured }: RuleResult): string => `The rule "${name}" does not hold: found ${measured}.`;

function mostBroken({ rejectsByRule: [top], rows }: RunRecord): string {
  if (!top) return "";
  const [broken, read] = [top.rows, rows.read].map((count) => count.toLocaleString("en-US"));
  const wrongMonth = top.rule.endsWith("is inside the month") && top.rows > rows.read / 2;
  return ` ${broken} of ${read} rows break "${top.rule}".${wrongMonth ? " Is this another month's file?" : ""}`;
}

/** Judges what the engine measured. Nothing reaches a table except through here. */
export const gate = step("Gate", async (run, platform) => {
  const { lake } = platform;
  const { runId, dataset, batchId } = run;
  const plan = await planOf(lake, run);
  const { published, rejected, rejectsByRule, measures, examples } = await resultOf("transform", run, platform);
  if (published + rejected !== run.rows.read) {
    const message = `The file has ${run.rows.read} rows, but the engine passed ${published} and rejected ${rejected}.`;
    throw new Stop({ status: "failed", reason: "TRANSFORM_FAILURE", message });
  }
  platform.count("TransformSucceeded", run);
  run.rows.rejected = rejected;
  run.rejectsByRule = rejectsByRule;
  run.rules = plan.batchRules.map((rule, index) => judge(rule, measures[index] ?? null, examples[index]));
  for (const { name, passed, measured } of run.rules) {
    platform.log(runId, "Gate", `${passed ? "holds" : "broken"}: ${name} (${measured})`);
  }

  const broken = (severity: RuleResult["severity"]): string[] =>
    run.rules.filter((rule) => !rule.passed && rule.severity === severity).map(sentence);
  run.warnings = [...new Set([...run.warnings, ...broken("warn")])];
  platform.count(broken("hard").length > 0 ? "DQFailed" : "DQPassed", run);
  if (broken("hard").length > 0) throw quarantine("DATA_QUALITY_FAILURE", broken("hard").join(" ") + mostBroken(run));

  await claimBatch(run, platform);
  if (run.request.dryRun)
    throw new Stop({
      status: "skipped",
      reason: "DRY_RUN",
      message: `Would publish ${published} rows, and reject ${rejected}.`,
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
