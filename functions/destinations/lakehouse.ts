// Bronze, silver and gold, as Iceberg tables.
import { erasedIn, hashingIn } from "@lakegate/contracts/erasures";
import type { Layers } from "@lakegate/contracts/lakehouse";
import type { Plan } from "@lakegate/contracts/plan";
import { runOrder, type RunRecord } from "@lakegate/lake/ledger/run-record";
import { firstRunOf } from "@lakegate/lake/ledger/runs";
import { type BronzeChange, type BronzeDelivery, writeTask } from "@lakegate/lake/ledger/tasks";
import { readEach } from "@lakegate/lake/stores/documents";
import type { Lake } from "@lakegate/lake/stores/zones";
import { checkCounts, checkOrder } from "./checks";
import type { Destination, Rows, Writing } from "./destination";
import { lakehouseQueries } from "./lakehouse-queries";

function layersOf({ dataset, lakehouse }: Plan): Layers {
  if (!lakehouse) throw new Error(`This plan of ${dataset} has no lakehouse.`);
  return lakehouse;
}

async function bronzeDelivery(
  run: RunRecord,
  order: string,
  { rows, files }: Rows,
  lake: Lake,
): Promise<BronzeDelivery> {
  const { batchId, deliveryOrder, datasetOrder = deliveryOrder, file } = run;
  const { deliveredAt } = (await firstRunOf(lake, run)).request;
  const origin = { batchId, deliveryOrder: datasetOrder, order, deliveredAt, source: file?.key ?? "" };
  return { ...origin, rows, files: files.map(({ uri }) => uri) };
}

async function ask({ run, plan, platform }: Writing, change: BronzeChange, layers = layersOf(plan)): Promise<void> {
  await writeTask(platform.lake, "lakehouse", run.runId, { catalog: platform.iceberg, layers, ...change });
}

export const lakehouse: Destination = {
  name: "lakehouse",
  isOf: (plan) => plan.lakehouse !== undefined,
  tables: (plan) => (["bronze", "silver", "gold"] as const).map((layer) => layersOf(plan)[layer].table),
  hasKey: true,
  forceMoves: true,
  layers: layersOf,
  writer: {
    job: "lakehouse",
    needs: "iceberg",
    mayLoseLoads: true,
    async replaceBatch(writing, rows) {
      const { run, plan, plans, platform } = writing;
      const { columns } = layersOf(plan).bronze;
      const delivery = { ...(await bronzeDelivery(run, runOrder(run), rows, platform.lake)), columns };
      // A rollback's rows may be those of an earlier contract. The layers keep to the latest.
      await ask(writing, { delivery }, plans.findLast((one) => one.lakehouse)?.lakehouse);
    },
    async replaceAll(writing, { batches, known, forgets }) {
      const deliveries = await readEach(batches, async ({ run, order, ...rows }) => ({
        ...(await bronzeDelivery(run, order, rows, writing.platform.lake)),
        runId: run.runId,
      }));
      await ask(writing, { swap: { known, deliveries, forget: forgets } });
    },
    remove: (writing, known) => ask(writing, { swap: { known, deliveries: null } }),
    async erase(writing, erasures) {
      const columns = [writing.plan, ...writing.plans].flatMap((plan) => plan.columns);
      return !writing.removed && ask(writing, { erase: erasedIn(erasures, columns, hashingIn("spark")) });
    },
  },
  async verify(plan, batches, reader) {
    const { table } = layersOf(plan).bronze;
    return checkOrder(await checkCounts(plan, batches, reader, table), batches, reader, table);
  },
  // The layers themselves are Spark's: Terraform would overwrite the catalog's pointer to their metadata.
  resources: (plan) => ({ queries: lakehouseQueries(layersOf(plan)) }),
};
