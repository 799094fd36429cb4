import type { Plan } from "../contracts/plan";
import { readBatch } from "../lake/batches";
import { keys } from "../lake/zones";
import type { Platform } from "./platform";

/**
 * Points the catalog at the run that the ledger names. The catalog has no conditional write, so the ledger is read
 * again afterwards: whichever racing run writes last has then written the newest.
 */
export async function followLedger(
  { dataset, batchId }: { dataset: string; batchId: string },
  plan: Plan,
  { lake, catalog }: Platform,
): Promise<void> {
  let pointed: string | undefined;
  for (;;) {
    const runId = (await readBatch(lake, dataset, batchId)).published?.runId;
    if (runId === undefined || runId === pointed) return;
    await catalog.point(plan, batchId, lake.curated.uri(keys.curated.run(dataset, runId)));
    pointed = runId;
  }
}
