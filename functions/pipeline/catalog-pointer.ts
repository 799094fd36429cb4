// The catalog has no conditional write, so the ledger is read again after each: whichever racing run writes last has
// then written the newest.
import { catalogTables, deliveredName } from "@lakegate/contracts/catalog-tables";
import { readBatch } from "@lakegate/lake/ledger/batches";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { planOf } from "@lakegate/lake/ledger/runs";
import { changeTable, readTable } from "@lakegate/lake/ledger/tables";
import type { KeyedLoad } from "@lakegate/lake/ledger/tasks";
import { keys } from "@lakegate/lake/stores/zones";
import type { Platform } from "../platform";

/** A keyed table is one partition, so that no reader meets a key twice. No batch has an empty name. */
export const WHOLE_TABLE = "";

/** Points the catalog at the run that the ledger names, or takes the batch out of it. */
export async function followLedger(
  { dataset, batchId }: { dataset: string; batchId: string },
  { lake, catalog }: Platform,
): Promise<void> {
  for (let pointed: string | null | undefined; ;) {
    const { published, floor, dropped } = await readBatch(lake, dataset, batchId);
    if ((published?.runId ?? null) === pointed) return;
    const plan = published && (await planOf(lake, { dataset, contractHash: published.contractHash }));
    const tables = (plan ? catalogTables(plan) : []).filter(({ name }) => !plan?.upsert || name !== dataset);
    for (const name of [dataset, deliveredName(dataset)]) {
      if (published && tables.some((table) => table.name === name))
        await catalog.point(name, batchId, lake.curated.uri(keys.curated.run(name, published.runId)));
      else if (floor ?? dropped ?? published?.of) await catalog.unpoint(name, batchId);
    }
    pointed = published?.runId ?? null;
  }
}

/** The same for a keyed table. */
export async function followTable(dataset: string, { lake, catalog }: Platform): Promise<void> {
  for (let pointed: string | null | undefined; ;) {
    const { runId = null } = (await readTable(lake, dataset)).exported ?? {};
    if (runId === pointed) return;
    if (runId === null) await catalog.unpoint(dataset, WHOLE_TABLE);
    else await catalog.point(dataset, WHOLE_TABLE, lake.curated.uri(keys.curated.table(dataset, runId)));
    pointed = runId;
  }
}

/** Gives the catalog's readers the keyed table as the warehouse's latest load left it. They keep the one before. */
export async function showKeyed(
  { dataset, runId: own }: RunRecord,
  [runId, number]: KeyedLoad,
  platform: Platform,
): Promise<void> {
  const { lake } = platform;
  const sequence = Number(number);
  const { before, after } = await changeTable(lake, dataset, ({ exported }) =>
    sequence > (exported?.sequence ?? 0) ? { exported: { runId, sequence, previous: exported?.runId } } : undefined,
  );
  await followTable(dataset, platform);
  for (const old of [before.exported?.previous, own]) {
    if (old !== undefined && old !== after.exported?.runId && old !== after.exported?.previous)
      await lake.curated.remove(keys.curated.table(dataset, old));
  }
}
