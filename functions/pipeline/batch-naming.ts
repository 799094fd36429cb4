// Batches that a delivery should replace and cannot, as they were named under another `source.onNewBytes`.
import type { Plan } from "@lakegate/contracts/plan";
import { type BatchState, listBatches, type Publication } from "@lakegate/lake/ledger/batches";
import { deliveryName, type RunRecord } from "@lakegate/lake/ledger/run-record";
import { readRun } from "@lakegate/lake/ledger/runs";
import { Stop } from "@lakegate/lake/stop";
import { changeTable, readTable } from "@lakegate/lake/ledger/tables";
import { versionOf } from "@lakegate/lake/ledger/versions";
import type { Lake } from "@lakegate/lake/stores/zones";

export const SNAPSHOT = "snapshot";

export const modeOf = ({ source }: Plan): string => (source.kind === "dropped" ? source.onNewBytes : source.kind);

const CONTENT = /#[0-9a-f]{16}$/;
const modeOfBatch = ({ batchId }: BatchState): string =>
  batchId === SNAPSHOT ? SNAPSHOT : CONTENT.test(batchId) ? "append" : "replace";

async function straysOf(run: RunRecord, mode: string, batches: BatchState[], lake: Lake): Promise<Publication[]> {
  const strays: Publication[] = [];
  for (const { batchId, published } of batches) {
    if (!published || batchId === run.batchId) continue;
    const isOfKey =
      batchId === SNAPSHOT
        ? deliveryName((await readRun(lake, versionOf(published))).request) === deliveryName(run.request)
        : batchId.replace(CONTENT, "") === run.batchId;
    if (mode === SNAPSHOT || isOfKey) strays.push(published);
  }
  return strays;
}

export async function refuseStrays(run: RunRecord, plan: Plan, lake: Lake): Promise<void> {
  const mode = modeOf(plan);
  if (plan.source.kind !== "dropped" || (await readTable(lake, run.dataset)).modes?.join() === mode) return;
  const batches = await listBatches(lake, run.dataset);
  const found = [mode, ...batches.map(modeOfBatch)];
  if (!run.request.dryRun)
    await changeTable(lake, run.dataset, ({ modes = [] }) =>
      found.every((one) => modes.includes(one)) ? undefined : { modes: [...new Set([...modes, ...found])] },
    );
  const [first, ...more] = mode === "append" ? [] : await straysOf(run, mode, batches, lake);
  if (!first) return;
  const others = more.length > 0 ? ` and ${more.length} more` : "";
  const message =
    `This file should replace the rows of run ${versionOf(first)}${others}, and cannot: they were loaded under another source.onNewBytes. ` +
    `The table is unchanged. Roll those back, or run \`lakegate drop ${run.dataset} --yes\`, and send the file again.`;
  throw new Stop({ status: "failed", reason: "LOAD_FAILURE", message });
}
