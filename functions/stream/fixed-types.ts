// A stream rewrites its newest file with each batch, so a column of another type would change rows that are published.
import { type ColumnType, typeName } from "@lakegate/contracts/column-types";
import type { Plan } from "@lakegate/contracts/plan";
import { listBatches } from "@lakegate/lake/batches";
import { planOf } from "@lakegate/lake/runs";
import { Stop } from "@lakegate/lake/stop";
import type { StreamLog } from "@lakegate/lake/streams";
import type { Lake } from "@lakegate/lake/zones";

const storedAs = (type: ColumnType): string => (type.kind === "text" ? "VARCHAR" : typeName(type));

export async function refuseChangedTypes(log: StreamLog, plan: Plan, lake: Lake): Promise<void> {
  const { dataset } = plan;
  log.contracts ??= new Set(
    (await listBatches(lake, dataset)).flatMap(({ published }) => (published?.rows ? [published.contractHash] : [])),
  );
  const hashes = new Set([...log.contracts, ...log.pending.map(({ contractHash }) => contractHash)]);
  hashes.delete(plan.contractHash);
  for (const contractHash of hashes) {
    for (const { name, type } of (await planOf(lake, { dataset, contractHash })).columns) {
      const wanted = plan.columns.find((column) => column.name === name)?.type ?? type;
      if (storedAs(wanted) === storedAs(type)) continue;
      const message =
        `${dataset}.${name} is ${storedAs(type)} in the table and ${storedAs(wanted)} in the contract, so nothing was taken. ` +
        "A stream's column cannot change its type: give it a new name, with the old one as an alias.";
      throw new Stop({ status: "failed", reason: "LOAD_FAILURE", message });
    }
  }
}
