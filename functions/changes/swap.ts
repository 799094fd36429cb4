// A rebuild stages each batch in a run of its own, and one more run swaps them all in. A drop swaps in nothing.
import { deliveredName } from "@lakegate/contracts/catalog-tables";
import type { Plan } from "@lakegate/contracts/plan";
import { type BatchState, changeBatch, listBatches } from "@lakegate/lake/ledger/batches";
import { readEach, serialise } from "@lakegate/lake/stores/documents";
import { runLines } from "@lakegate/lake/ledger/run-index";
import { passedRows, type RunRecord, sumByRule } from "@lakegate/lake/ledger/run-record";
import { findRun, readRun, removeCurated, writeRun } from "@lakegate/lake/ledger/runs";
import { Stop } from "@lakegate/lake/stop";
import {
  changeTable,
  findSwap,
  readTable,
  type Swap,
  SWAP_FORMAT,
  tablePlans,
  type TableState,
} from "@lakegate/lake/ledger/tables";
import { type Results, writeTask } from "@lakegate/lake/ledger/tasks";
import { heldBy, isStaged, runIdIn, versionOf } from "@lakegate/lake/ledger/versions";
import { plural } from "@lakegate/lake/wording";
import { keys, type Lake } from "@lakegate/lake/stores/zones";
import { OVERTAKEN, swapTask } from "../load/swap";
import { followLedger, followTable, showKeyed } from "../pipeline/catalog-pointer";
import { bronzeDelivery, curatedFiles, loadOf } from "../pipeline/hand-over";
import { publicationOf } from "../pipeline/identity";
import type { Platform } from "../platform";
import { resultOf, type StepResult } from "../step";

const MOST_WARNINGS = 20;

export const overtaken = (): Stop =>
  new Stop({ status: "skipped", reason: "SUPERSEDED", message: `Nothing was swapped, as ${OVERTAKEN}.` });

/** Notes a batch's rows as ready, and gives the ending of their run. Those that another run has ready stay. */
export async function keepStaged(run: RunRecord, { undoes }: { undoes?: string }, lake: Lake): Promise<Stop> {
  const { runId, sha256, contractHash, rows, parents } = publicationOf(run, new Date());
  const { before, after } = await changeBatch(lake, run, (state) => {
    const held = heldBy(state, undoes);
    if (!held || versionOf(held) !== run.reloads || isStaged(state, contractHash, undoes)) return undefined;
    return { staged: { runId, sha256, contractHash, rows, parents, from: held.runId } };
  });
  if (after !== before && before.staged) await removeCurated(lake, run.dataset, before.staged.runId);
  return new Stop({
    status: "skipped",
    reason: "STAGED",
    message: `${plural(rows, "row")} passed, for a rebuild to swap in.`,
  });
}

/** The loads that a swap may overwrite: those in the ledger, and those of runs that failed. */
async function knownLoads(lake: Lake, states: BatchState[], { swapped, claims = [] }: TableState): Promise<string[]> {
  const unsettled = states.filter(({ claimed, settled }) => claimed > settled).map(({ claimed }) => runIdIn(claimed));
  const claimants = await readEach([...unsettled, ...claims], (runId) => findRun(lake, runId));
  return [
    ...states.flatMap(({ published, emptied }) => published?.order ?? emptied ?? []).map(runIdIn),
    ...claimants.flatMap((run) => (run?.status === "failed" ? [run.runId] : [])),
    ...(swapped ? [swapped.runId] : []),
  ];
}

export async function gateSwap(run: RunRecord, plan: Plan, platform: Platform): Promise<StepResult> {
  const { lake } = platform;
  const { runId, dataset } = run;
  const { delivery } = run.request;
  const [drops, undoes] = [delivery.kind === "drop", delivery.kind === "rebuild" ? delivery.undoes : undefined];
  const states = await listBatches(lake, dataset);
  const batches: Swap["batches"] = states.flatMap((state) => {
    const held = heldBy(state, undoes);
    if (held && !drops && !isStaged(state, plan.contractHash, undoes)) throw overtaken();
    return held ? [{ batchId: state.batchId, held, staged: drops ? undefined : state.staged }] : [];
  });
  const staged = await readEach(
    batches.flatMap(({ held, staged }) => (staged ? [{ held, runId: staged.runId }] : [])),
    async ({ held, runId }) => ({ ...(await readRun(lake, runId)), order: held.order }),
  );
  const total = (count: "read" | "rejected" | "erased"): number =>
    staged.reduce((sum, { rows }) => sum + (rows[count] ?? 0), 0);
  const replaced = states.reduce((sum, { published }) => sum + (published?.rows ?? 0), 0);
  run.rows = {
    read: total("read"),
    published: 0,
    rejected: total("rejected"),
    replaced,
    erased: total("erased") || undefined,
  };
  run.keyCheck = staged[0]?.keyCheck;

  run.rejectsByRule = sumByRule(staged.flatMap(({ rejectsByRule }) => rejectsByRule));
  run.warnings = staged.flatMap(({ batchId, warnings }) => warnings.map((warning) => `${batchId}: ${warning}`));
  if (run.warnings.length > MOST_WARNINGS)
    run.warnings.splice(
      MOST_WARNINGS,
      Infinity,
      `${run.warnings.length - MOST_WARNINGS} more are in the runs of the batches.`,
    );

  const isClearIn = (old: Plan): boolean =>
    plan.columns.some(({ name, mask }) => mask && !old.columns.some((one) => one.name === name && one.mask));
  const forgets = !drops && (await tablePlans(lake, dataset)).some(isClearIn);
  const swap: Swap = { formatVersion: SWAP_FORMAT, batches, forgets };
  await lake.results.write(keys.results.swap(runId), serialise(swap));
  const { before } = await changeTable(lake, dataset, ({ claims = [] }) => ({ claims: [...claims, runId] }));
  const known = await knownLoads(lake, states, before);
  if (plan.lakehouse) {
    const deliveries = await readEach(staged, async (one) => ({
      ...(await bronzeDelivery(one, one.order, lake)),
      runId: one.runId,
    }));
    const task = {
      catalog: platform.iceberg,
      layers: plan.lakehouse,
      swap: { known, deliveries: drops ? null : deliveries, forget: forgets },
    };
    return { next: "lakehouse", task: await writeTask(lake, "lakehouse", runId, task) };
  }
  if (!plan.publish.includes("curated")) return { next: "publish" };
  const files = (await readEach(staged, (one) => curatedFiles(lake, dataset, one.runId))).flat();
  const load = { ...(await loadOf(run, passedRows(run.rows), files, platform)), known, drops };
  return {
    next: "load",
    task: await writeTask(lake, "load", runId, { ...swapTask(plan, load, platform.warehouse), compact: forgets }),
  };
}

async function loadResult(run: RunRecord, plan: Plan, platform: Platform): Promise<Results["load"] | undefined> {
  if (!plan.lakehouse && !plan.publish.includes("curated")) return undefined;
  const result = await resultOf(plan.lakehouse ? "lakehouse" : "load", run, platform).catch((error: Error) => {
    throw error instanceof Stop && error.message.includes(OVERTAKEN) ? overtaken() : error;
  });
  if (!result.loaded) throw overtaken();
  return result;
}

/** A batch that a delivery has changed since the swap is left as that made it. */
async function swapBatch(
  run: RunRecord,
  plan: Plan,
  { batchId, held, staged }: Swap["batches"][number],
  platform: Platform,
): Promise<void> {
  const { lake } = platform;
  const { dataset } = run;
  const at = platform.now().toISOString();
  const { before, after } = await changeBatch(lake, { dataset, batchId }, (state) => {
    const { published, dropped } = state;
    if ((published ?? (staged && dropped?.held))?.runId !== held.runId) return undefined;
    if (!staged)
      return {
        published: null,
        previousRunId: null,
        staged,
        emptied: held.order,
        dropped: { by: run.runId, at, held },
      };
    const { from: _, ...rows } = staged;
    return {
      published: { ...rows, order: held.order, publishedAt: at, of: versionOf(held) },
      previousRunId: held.runId,
      staged: undefined,
      emptied: undefined,
      dropped: published ? dropped : undefined,
    };
  });
  await followLedger({ dataset, batchId }, platform);
  const inUse = [after.published?.runId, after.previousRunId, after.staged?.runId];
  for (const old of [before.previousRunId, held.runId, before.staged?.runId])
    if (old && !inUse.includes(old)) await removeCurated(lake, dataset, old);
  if (!staged || after.published?.runId !== staged.runId) return;
  if (plan.upsert || !plan.publish.includes("curated"))
    await lake.curated.remove(keys.curated.run(dataset, staged.runId));
  const own = await readRun(lake, staged.runId);
  const rows = { ...own.rows, published: staged.rows, replaced: held.rows };
  await writeRun(lake, { ...own, status: "published", reason: null, message: `Swapped in by run ${run.runId}.`, rows });
}

/** Removes the rows and the rejects of every run that the table no longer rests on. */
async function forgetEarlier({ dataset }: RunRecord, lake: Lake): Promise<void> {
  const current = (await listBatches(lake, dataset)).map(({ published }) => published?.runId);
  const { exported } = await readTable(lake, dataset);
  const earlier = (await runLines(lake)).filter((line) => line.dataset === dataset && line.status !== "running");
  await readEach(earlier, async ({ runId }) => {
    if (runId !== exported?.runId) await lake.curated.remove(keys.curated.table(dataset, runId));
    if (current.includes(runId)) return;
    await removeCurated(lake, dataset, runId);
    await lake.results.remove(keys.results.rejects(runId));
  });
}

export async function publishSwap(run: RunRecord, plan: Plan, platform: Platform): Promise<void> {
  const { lake, catalog } = platform;
  const { runId, dataset } = run;
  const { contractHash } = plan;
  const drops = run.request.delivery.kind === "drop";
  const { keyed } = (await loadResult(run, plan, platform)) ?? {};
  const { before } = await changeTable(lake, dataset, ({ swapped, exported }) =>
    swapped?.runId === runId
      ? undefined
      : {
          contracts: drops ? [] : [contractHash],
          swapped: { runId, at: platform.now().toISOString(), contractHash },
          claims: [],
          keyCheck: run.keyCheck ?? undefined,
          exported: keyed && exported,
        },
  );
  if (keyed) await showKeyed(run, keyed, platform);
  else await followTable(dataset, platform);
  const { batches = [], forgets } = (await findSwap(lake, runId)) ?? {};
  await readEach(batches, (batch) => swapBatch(run, plan, batch, platform));
  for (const old of keyed ? [] : [before.exported?.runId, before.exported?.previous])
    if (old) await lake.curated.remove(keys.curated.table(dataset, old));
  if (forgets) await forgetEarlier(run, lake);
  await catalog.declare(dataset, undefined);
  for (const table of drops ? [dataset, deliveredName(dataset)] : []) await catalog.forget(table);
  run.rows.published = passedRows(run.rows);
}
