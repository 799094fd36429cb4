import type { Plan } from "@lakegate/contracts/plan";
import { sharedColumns } from "@lakegate/contracts/table-fit";
import { type BatchState, changeBatch } from "@lakegate/lake/ledger/batches";
import { isSwap, passedRows, runOrder, type RunRecord } from "@lakegate/lake/ledger/run-record";
import { planOf, removeCurated } from "@lakegate/lake/ledger/runs";
import { tablePlans } from "@lakegate/lake/ledger/tables";
import type { Results } from "@lakegate/lake/ledger/tasks";
import { keys } from "@lakegate/lake/stores/zones";
import { noteTakenBack, takingBack } from "../changes/rollback";
import { publishSwap } from "../changes/swap";
import { publishErasure } from "../erasure/steps";
import type { Platform } from "../platform";
import { resultOf, step } from "../step";
import { followLedger, showKeyed } from "./catalog-pointer";
import { recordExtraction } from "./extraction";
import { passOver, publicationOf } from "./identity";
import { noteReplaced } from "./replaced";

/** Enters the run in its batch's state. `loads` says that a warehouse has already taken it as the newest. */
function enter(run: RunRecord, state: BatchState, loads: boolean, now: Date): Partial<BatchState> | undefined {
  const { published, settled } = state;
  const order = runOrder(run);
  const takenBack = takingBack(run, state);
  if (loads ? (published?.order ?? state.emptied ?? "") >= order : settled >= order) return takenBack;
  const replaces = published ? { runId: published.runId, sha256: published.sha256, rows: published.rows } : undefined;
  return {
    ...takenBack,
    published: run.file && { ...publicationOf(run, now), replaces },
    emptied: run.file ? undefined : order,
    previousRunId: published?.runId ?? null,
    settled: order > settled ? order : settled,
  };
}

/** Records a loaded batch in the ledger, and points the catalog at it. */
async function publishBatch(run: RunRecord, plan: Plan, platform: Platform): Promise<void> {
  const { lake } = platform;
  const { runId, dataset } = run;
  const curated = plan.publish.includes("curated");
  const load: Results["load"] | undefined =
    curated || plan.lakehouse ? await resultOf(curated ? "load" : "lakehouse", run, platform) : undefined;
  if (load?.loaded === false) throw await passOver(run, platform);

  const { before, after } = await changeBatch(lake, run, (state) =>
    enter(run, state, load !== undefined, platform.now()),
  );
  const holds = (after.published?.order ?? after.emptied) === runOrder(run);
  if (!holds) {
    const overtaken = await passOver(run, platform);
    if (!load) throw overtaken;
  }

  await followLedger(run, platform);
  if (load?.keyed) await showKeyed(run, load.keyed, platform);
  else if (curated) await declareTypes(plan, platform);
  if (before.previousRunId && before.previousRunId !== after.previousRunId)
    await removeCurated(lake, dataset, before.previousRunId);
  if (!curated || plan.upsert) await lake.curated.remove(keys.curated.run(dataset, runId));
  await lake.validated.remove(keys.validated.run(dataset, runId));

  run.rows.published = passedRows(run.rows);
  if (run.takesBack) await noteTakenBack(run, lake);
  else if (holds) await noteReplaced(run, plan, after.published?.replaces, lake);
  if (load?.keyed && !run.takesBack) {
    run.keyed = true;
    run.rows.replaced = Number(load.keyed[2]);
  }
  platform.log(runId, "Publish", `published ${run.rows.published} rows as ${dataset} ${run.batchId}`);
}

async function declareTypes(plan: Plan, { lake, catalog }: Platform): Promise<void> {
  const shared = sharedColumns(await tablePlans(lake, plan.dataset), plan);
  if (shared) await catalog.declare(plan.dataset, shared);
}

export const publish = step("Publish", async (run, platform) => {
  if (run.request.delivery.kind === "extraction") return recordExtraction(run, run.request.delivery, platform);
  const record = run.request.delivery.kind === "erase" ? publishErasure : isSwap(run) ? publishSwap : publishBatch;
  await record(run, await planOf(platform.lake, run), platform);
  run.status = "published";
  run.endedAt = platform.now().toISOString();
  return { next: "published" };
});
