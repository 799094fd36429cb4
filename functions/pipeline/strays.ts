// Batches that a delivery should replace and cannot, as they were named under another `source.onNewBytes`.
import type { Plan } from "@lakegate/contracts/plan";
import { listBatches, type Publication } from "@lakegate/lake/batches";
import { deliveryName, type RunRecord } from "@lakegate/lake/run-record";
import { readRun } from "@lakegate/lake/runs";
import { Stop } from "@lakegate/lake/stop";
import { readTable, tablePlans } from "@lakegate/lake/tables";
import { versionOf } from "@lakegate/lake/versions";
import type { Lake } from "@lakegate/lake/zones";

export const SNAPSHOT = "snapshot";

export const modeOf = ({ source }: Plan): string => (source.kind === "dropped" ? source.onNewBytes : source.kind);

/** Each `onNewBytes` that the dataset's batches may have been named under. */
export async function modesOf(lake: Lake, dataset: string): Promise<string[]> {
  const table = await readTable(lake, dataset);
  return [...new Set([...(table.modes ?? []), ...(await tablePlans(lake, dataset, table)).map(modeOf)])];
}

async function straysOf(run: RunRecord, mode: string, lake: Lake): Promise<Publication[]> {
  const strays: Publication[] = [];
  for (const { batchId, published } of await listBatches(lake, run.dataset)) {
    if (!published || batchId === run.batchId) continue;
    const isOfKey =
      batchId === SNAPSHOT
        ? deliveryName((await readRun(lake, versionOf(published))).request) === deliveryName(run.request)
        : batchId.replace(/#[0-9a-f]{16}$/, "") === run.batchId;
    if (mode === SNAPSHOT || isOfKey) strays.push(published);
  }
  return strays;
}

export async function refuseStrays(run: RunRecord, plan: Plan, lake: Lake): Promise<void> {
  const mode = modeOf(plan);
  if (![SNAPSHOT, "replace"].includes(mode) || (await modesOf(lake, run.dataset)).every((one) => one === mode)) return;
  const [first, ...more] = await straysOf(run, mode, lake);
  if (!first) return;
  const others = more.length > 0 ? ` and ${more.length} more` : "";
  const message =
    `This file should replace the rows of run ${versionOf(first)}${others}, and cannot: they were loaded under another source.onNewBytes. ` +
    `The table is unchanged. Roll those back, or run \`lakegate drop ${run.dataset} --yes\`, and send the file again.`;
  throw new Stop({ status: "failed", reason: "LOAD_FAILURE", message });
}
