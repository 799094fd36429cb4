import { catalogTables } from "@lakegate/contracts/catalog-tables";
import { readBatch } from "@lakegate/lake/batches";
import { planOf } from "@lakegate/lake/runs";
import { keys } from "@lakegate/lake/zones";
import type { Platform } from "../platform";

/**
 * Points the catalog at the run that the ledger names. The catalog has no conditional write, so the ledger is read
 * again afterwards: whichever racing run writes last has then written the newest.
 */
export async function followLedger(
  { dataset, batchId }: { dataset: string; batchId: string },
  { lake, catalog }: Platform,
): Promise<void> {
  let pointed: string | undefined;
  for (;;) {
    const { published } = await readBatch(lake, dataset, batchId);
    if (!published || published.runId === pointed) return;
    const { runId, contractHash } = published;
    const plan = await planOf(lake, { dataset, contractHash });
    for (const { name } of catalogTables(plan))
      await catalog.point(name, batchId, lake.curated.uri(keys.curated.run(name, runId)));
    pointed = runId;
  }
}
