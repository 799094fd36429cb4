import { changeBatch } from "@lakegate/lake/batches";
import { runOrder } from "@lakegate/lake/run-record";
import { planOf, removeCurated } from "@lakegate/lake/runs";
import { keys } from "@lakegate/lake/zones";
import { resultOf, step } from "../step";
import { followLedger } from "./catalog-pointer";
import { recordExtraction } from "./extraction";
import { superseded } from "./identity";
import { noteReplaced } from "./replaced";

/** Records a loaded batch in the ledger, and points the catalog at it. */
export const publish = step("Publish", async (run, platform) => {
  if (run.request.delivery.kind === "extraction") return recordExtraction(run, run.request.delivery, platform);
  const { lake } = platform;
  const { runId, dataset, file, contractHash } = run;
  if (!file || !contractHash) throw new Error(`Run ${runId} reached Publish without a file and a plan.`);
  const plan = await planOf(lake, run);
  const curated = plan.publish.includes("curated");
  const loads = curated || plan.lakehouse !== undefined;
  if (loads && !(await resultOf(curated ? "load" : "lakehouse", run, platform)).loaded) throw superseded(run);

  const order = runOrder(run);
  const rows = run.rows.read - run.rows.rejected;
  const publishedAt = platform.now().toISOString();
  const { before, after } = await changeBatch(lake, run, ({ published, settled }) => {
    // Where there is no warehouse to refuse an older run, this does.
    if (loads ? published && published.order >= order : settled >= order) return undefined;
    const replaces = published ? { runId: published.runId, sha256: published.sha256, rows: published.rows } : undefined;
    return {
      published: { runId, order, sha256: file.content ?? file.sha256, contractHash, rows, publishedAt, replaces },
      previousRunId: published?.runId ?? null,
      settled: order > settled ? order : settled,
    };
  });
  if (!loads && after.published?.runId !== runId) throw superseded(run);
  await followLedger(run, platform);
  if (after !== before && before.previousRunId) {
    await removeCurated(lake, dataset, before.previousRunId);
  }
  if (!curated) await lake.curated.remove(keys.curated.run(dataset, runId));
  await lake.validated.remove(keys.validated.run(dataset, runId));

  if (after.published?.runId === runId) await noteReplaced(run, plan, after.published.replaces, lake);
  run.status = "published";
  run.rows.published = rows;
  run.endedAt = platform.now().toISOString();
  platform.log(runId, "Publish", `published ${rows} rows as ${dataset} ${run.batchId}`);
  return { next: "published" };
});
