// What a rebuild and a drop do alike: each replaces all of a dataset's tables in one step, with other rows or with none.
import type { Plan } from "@lakegate/contracts/plan";
import { SIDE_TABLES } from "@lakegate/contracts/side-tables";
import { type BatchState, runsInUse } from "@lakegate/lake/ledger/batch-state";
import { changeBatch, listBatches, standingBatches } from "@lakegate/lake/ledger/batches";
import { linesOf } from "@lakegate/lake/ledger/run-index";
import type { RunRecord, TableJob } from "@lakegate/lake/ledger/run-record";
import { plansOf, removeCurated } from "@lakegate/lake/ledger/runs";
import { changeTable, findSwap, type Swap } from "@lakegate/lake/ledger/tables";
import { runIdIn } from "@lakegate/lake/ledger/versions";
import { skip, Stop } from "@lakegate/lake/stop";
import { readEach } from "@lakegate/lake/stores/documents";
import type { Lake } from "@lakegate/lake/stores/zones";
import {
  destinationsIn,
  noteContract,
  reveal,
  sitesHad,
  sitesOf,
  type Tables,
  tablesFor,
  writeTo,
  writtenUnder,
} from "../destinations/sites";
import { writtenBy } from "../jobs";
import { OVERTAKEN } from "../load/swap";
import { followLedger } from "../pipeline/catalog-pointer";
import type { Platform } from "../platform";
import { freeName } from "../side-tables/catalog";

export const overtaken = (): Stop => skip("SUPERSEDED", `Nothing was swapped, as ${OVERTAKEN}.`);

/** The batches, and the runs whose loads they account for. Those that have ended are read first, so none is missed. */
export async function survey(dataset: string, lake: Lake): Promise<{ states: BatchState[]; known: string[] }> {
  const ended = (await linesOf(lake, dataset)).filter(
    ({ status, reason, kind }) =>
      status !== "running" && status !== "quarantined" && reason !== "DUPLICATE" && kind !== "stage",
  );
  const states = await listBatches(lake, dataset);
  const holders = states.flatMap(({ published, emptied }) => published?.order ?? emptied ?? []).map(runIdIn);
  return { states, known: [...new Set([...holders, ...ended.map(({ runId }) => runId)])] };
}

/** Removes the tables that the run's `jobs` do not write anew, whichever contract made them. */
export async function removeOthers(tables: Tables, known: string[], jobs?: TableJob[]): Promise<TableJob[]> {
  const had = await sitesHad(tables.platform.lake, tables.run.dataset, tables.table);
  const left = had.filter(({ removed }) => !removed);
  return writeTo(left, tables, (writer, writing) => writer.remove(writing, known), jobs);
}

/** Enters the swap in the ledger, and clears away what it has left behind. A drop has no `plan`. */
export async function recordSwap(run: RunRecord, plan: Plan | undefined, platform: Platform): Promise<Swap> {
  const { lake, catalog } = platform;
  const { runId, dataset } = run;
  const written = await writtenBy(run, lake).catch((error: Error) => {
    throw error instanceof Stop && error.message.includes(OVERTAKEN) ? overtaken() : error;
  });
  if (!written) throw overtaken();
  const at = platform.now().toISOString();
  const { after: table } = await changeTable(lake, dataset, async (before) => {
    if (before.swapped?.runId === runId) return undefined;
    const had = Object.entries(await destinationsIn(lake, dataset, before));
    const removed = Object.fromEntries(had.map(([name, one]) => [name, { ...one, removed: true as const }]));
    return {
      contracts: plan ? [plan.contractHash] : [],
      destinations: { ...removed, ...(plan && writtenUnder(plan)) },
      swapped: { runId, at, contractHash: run.contractHash ?? "" },
      droppedAt: plan ? before.droppedAt : at,
      keyCheck: run.keyCheck,
      exported: written.some(({ keyed }) => keyed) ? before.exported : undefined,
      namings: undefined,
      latest: undefined,
    };
  });
  await reveal(sitesOf(plan ? [plan] : []), await tablesFor(run, platform, table), written);

  const swap = (await findSwap(lake, runId)) ?? { batches: [] };
  const changed = await readEach(swap.batches, async ({ batchId, held, staged }) => {
    const event = staged
      ? ({ type: "swapped", held, staged, at } as const)
      : ({ type: "dropped", held, by: runId, at } as const);
    const { before, after } = await changeBatch(lake, { dataset, batchId }, [event]);
    return {
      dataset,
      batchId,
      unused: [...runsInUse(before), held.runId].filter((id) => !runsInUse(after).includes(id)),
    };
  });
  await followLedger(changed, platform, table);
  await readEach([...new Set(changed.flatMap(({ unused }) => unused))], (old) => removeCurated(lake, dataset, old));

  // A delivery that no job has written can come in between.
  const standing = await plansOf(lake, dataset, await standingBatches(lake, dataset));
  for (const other of standing) if (other.contractHash !== plan?.contractHash) await noteContract(lake, other);
  const sites = await sitesHad(lake, dataset);
  for (const { destination } of sites) await destination.tidy?.(dataset, platform);
  const kept = sites.flatMap((site) => (site.removed ? [] : site.destination.tables(site.plan)));
  for (const name of new Set(sites.flatMap((site) => site.destination.tables(site.plan))))
    if (!kept.includes(name)) await catalog.forget(name);
  for (const name of kept.length > 0 ? [] : await readEach([...SIDE_TABLES], (one) => freeName(lake, dataset, one)))
    if (name) await catalog.forget(name);
  return swap;
}
