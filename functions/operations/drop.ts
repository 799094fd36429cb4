// Removes every table that the dataset has. The raw files stay, so a rebuild can bring them back.
import { rowsIn } from "@lakegate/lake/ledger/batches";
import { writeSwap } from "@lakegate/lake/ledger/tables";
import { failure } from "@lakegate/lake/stop";
import { plural } from "@lakegate/lake/wording";
import { latestPlan, tablesFor } from "../destinations/sites";
import type { Operation } from "./operation";
import { recordSwap, removeOthers, survey } from "./swap";

export const drop: Operation = {
  async open(run, _, { lake }) {
    const plan = await latestPlan(lake, run.dataset);
    if (!plan) throw failure("LOAD_FAILURE", `There is no table ${run.dataset}.`);
    run.contractHash = plan.contractHash;
    return { next: "gate" };
  },
  async gate(run, _, platform) {
    const { states, known } = await survey(run.dataset, platform.lake);
    const batches = states.flatMap(({ batchId, published: held }) => (held ? [{ batchId, held }] : []));
    await writeSwap(platform.lake, run.runId, { batches });
    return removeOthers(await tablesFor(run, platform), known);
  },
  async record(run, platform) {
    run.rows.replaced = rowsIn((await recordSwap(run, undefined, platform)).batches.map(({ held }) => held));
  },
  summary: ({ rows }) => [
    `removed its tables, with ${plural(rows.replaced ?? 0, "row")}, and left its raw files alone`,
  ],
  isUndoneByRebuild: true,
};
