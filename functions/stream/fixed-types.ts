// A stream rewrites its newest file with each batch, so a column of another type would change rows that are published.
import type { Plan } from "@lakegate/contracts/plan";
import { misfitRemedy, misfits } from "@lakegate/contracts/table-fit";
import { listBatches } from "@lakegate/lake/ledger/batches";
import { readEach } from "@lakegate/lake/stores/documents";
import { planOf } from "@lakegate/lake/ledger/runs";
import { Stop } from "@lakegate/lake/stop";
import type { StreamLog } from "@lakegate/lake/ledger/streams";
import { changeTable } from "@lakegate/lake/ledger/tables";
import type { Lake } from "@lakegate/lake/stores/zones";

export async function refuseChangedTypes(log: StreamLog, plan: Plan, lake: Lake): Promise<void> {
  const { dataset } = plan;
  log.contracts ??= new Set(
    (await listBatches(lake, dataset)).flatMap(({ published }) => (published?.rows ? [published.contractHash] : [])),
  );
  const hashes = new Set([...log.contracts, ...log.pending.map(({ contractHash }) => contractHash)]);
  hashes.delete(plan.contractHash);
  const found = misfits(await readEach([...hashes], (contractHash) => planOf(lake, { dataset, contractHash })), plan);
  if (found.length === 0) return;
  const message = `${found.join("; ")}, so nothing was taken. ${misfitRemedy(plan)}`;
  throw new Stop({ status: "failed", reason: "LOAD_FAILURE", message });
}

/** Hashes under two keys would never match. Call it after `refuseChangedTypes`, which finds whether the stream has rows. */
export async function fixKey(log: StreamLog, { dataset }: Plan, keyCheck: string, lake: Lake): Promise<void> {
  const isEmpty = !log.contracts?.size && log.pending.length === 0;
  const { after } = await changeTable(lake, dataset, (table) =>
    table.keyCheck !== keyCheck && (isEmpty || !table.keyCheck) ? { keyCheck } : undefined,
  );
  if (after.keyCheck === keyCheck) return;
  const message = `${dataset} was masked with another key, so nothing was taken. Set that key, or drop the stream.`;
  throw new Stop({ status: "failed", reason: "LOAD_FAILURE", message });
}
