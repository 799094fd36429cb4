// A rollback loads the batch's earlier version again from the raw zone, or no rows. Of a delivery that never stood it
// is a withdrawal, which loads the current version again where the delivery may have left rows.
import { type BatchEvent, type BatchState, type Publication, versionOf } from "@lakegate/lake/ledger/batch-state";
import { changeBatch, pastStates } from "@lakegate/lake/ledger/batches";
import { contentOf, passedRows, runOrder, type RunRecord } from "@lakegate/lake/ledger/run-record";
import { deliveryId, deliveryName } from "@lakegate/lake/ledger/run-request";
import { planOf, readRun, readRuns } from "@lakegate/lake/ledger/runs";
import { changeTable, readTable, tablePlans } from "@lakegate/lake/ledger/tables";
import { deliveryOrderIn, floorAbove, mayHaveLoaded, reloadedBy } from "@lakegate/lake/ledger/versions";
import type { StepResult } from "@lakegate/lake/ledger/workflow-state";
import { skip } from "@lakegate/lake/stop";
import type { Lake } from "@lakegate/lake/stores/zones";
import { plural } from "@lakegate/lake/wording";
import { intakeOf } from "../destinations/list";
import { tablesFor } from "../destinations/sites";
import { writtenBy } from "../jobs";
import { datasetOrderOf } from "../pipeline/dataset-order";
import { reclaimContent, superseded } from "../pipeline/identity";
import type { Platform } from "../platform";
import { judge, recordBatch, writeBatch } from "./batch-load";
import type { Operation, RunOf } from "./operation";

/** Whether a table may hold rows of a run that the ledger does not name. Gives the batch that they would be in. */
async function batchLeftBy(taken: RunRecord, state: BatchState | undefined, lake: Lake): Promise<string | undefined> {
  const intake = taken.contractHash === null ? undefined : intakeOf(await planOf(lake, taken));
  if (intake) return (await intake.hasRun(taken, lake)) ? taken.runId : undefined;
  return state && mayHaveLoaded(state, taken) ? taken.batchId : undefined;
}

async function open(run: RunOf<"rollback">, _: unknown, { lake }: Platform): Promise<StepResult> {
  const { dataset, request } = run;
  const taken = await readRun(lake, request.delivery.of);
  const [states = []] = await pastStates(lake, dataset, (run.batchId = taken.batchId));
  const state = states.at(-1);
  const [table, current] = [await readTable(lake, dataset), state?.published];
  const plans = await tablePlans(lake, dataset, table);
  run.contractHash = plans.at(-1)?.contractHash ?? taken.contractHash;
  let above = state?.settled ?? "";
  if (current && [current.runId, current.of].includes(taken.runId)) {
    run.takesBack = { runId: versionOf(current), sha256: current.sha256 };
    run.rows.replaced = current.rows;
  } else if (taken.status === "failed" || taken.status === "quarantined") {
    const {
      runId,
      file,
      request: { deliveredAt },
    } = taken;
    run.takesBack = { runId, sha256: contentOf(file) ?? "", deliveredAt };
    const batchId = plans.length > 0 ? await batchLeftBy(taken, state, lake) : undefined;
    if (batchId === undefined && request.dryRun) throw skip("DRY_RUN", would(run, null));
    if (batchId === undefined) return { next: "publish" };
    run.batchId = batchId;
    above = [above, runOrder(taken)].sort()[1] ?? "";
  } else throw superseded(run);

  const version = reloadedBy(taken, states);
  run.deliveryOrder = version ? deliveryOrderIn(version.order) : "";
  run.place = `${floorAbove(above, run.startedAt)}+${run.deliveryOrder}`;
  if (!version) return { next: "gate" };
  run.reloads = versionOf(version);
  run.datasetOrder = await datasetOrderOf(lake, run, version);
  // Its own contract gives the rows that it had, unless the table has been rebuilt under another since.
  const isOfTable = plans.some(({ contractHash }) => contractHash === version.contractHash);
  run.contractHash = isOfTable ? version.contractHash : (table.swapped?.contractHash ?? run.contractHash);
  return { next: "validate" };
}

function would({ rows, takesBack, reloads, batchId }: RunRecord, held: Publication | null): string {
  if (takesBack?.deliveredAt) return `Would withdraw the delivery of run ${takesBack.runId}, and keep its raw file.`;
  const left = reloads
    ? `return to the ${plural(passedRows(rows), "row")} of run ${reloads}`
    : "go, as it had no version before";
  return `Would take back ${plural(held?.rows ?? 0, "row")} of run ${takesBack?.runId}. The batch ${batchId} would ${left}.`;
}

async function record(run: RunRecord, platform: Platform): Promise<void> {
  const { lake } = platform;
  const { dataset, takesBack, runId: by, startedAt: at, place } = run;
  if (!takesBack) throw new Error(`Run ${by} takes nothing back.`);
  const floor = place?.slice(0, place.lastIndexOf("+"));
  const event: BatchEvent = { type: "takenBack", taken: { ...takesBack, by, at }, floor };
  const written = place === undefined ? undefined : await writtenBy(run, lake);
  if (written) {
    if (!(await recordBatch(run, written, platform, [event])) && written.length === 0 && !takesBack.deliveredAt)
      throw superseded(run);
  } else if (!takesBack.deliveredAt) throw superseded(run);
  // Its rows never reached a table, or a newer delivery has replaced them.
  else if (run.contractHash !== null) await changeBatch(lake, run, [{ ...event, floor: undefined }]);

  const { request } = await readRun(lake, takesBack.runId);
  await changeTable(lake, dataset, async ({ waiting = [], latest }) => {
    const runs = await readRuns(
      lake,
      waiting.map(({ runId }) => runId),
    );
    const left = waiting.filter((_, index) => deliveryId(runs[index]?.request ?? request) !== deliveryId(request));
    return latest || left.length < waiting.length ? { waiting: left, latest: undefined } : undefined;
  });
  run.replaces = { runId: takesBack.runId, delivery: deliveryName(request), sameBytes: false };
}

export const rollback: Operation<RunOf<"rollback">> = {
  open,
  place(run, plan, content, { lake }) {
    const { takesBack, reloads, warnings } = run;
    if (takesBack?.sha256 === content && !takesBack.deliveredAt)
      warnings.push(
        `That run only read a file again, and the file still stands. To take it back too: lakegate rollback ${reloads}`,
      );
    return reclaimContent(run, plan, content, lake);
  },
  async gate(run, plan, platform) {
    if (run.file) await judge(run, plan, platform);
    const jobs = await writeBatch(plan, await tablesFor(run, platform), (held) => would(run, held));
    if (!jobs && !run.takesBack?.deliveredAt) throw superseded(run);
    return jobs ?? [];
  },
  record,
  summary({ rows, takesBack, replaces, reloads, batchId }) {
    if (takesBack?.deliveredAt)
      return [`withdrew ${replaces?.delivery} of run ${takesBack.runId}, and left its raw file alone`];
    const left = reloads
      ? `is back at the ${plural(rows.published, "row")} of run ${reloads}`
      : "is gone, as it had no version before";
    return [`took back ${plural(rows.replaced ?? 0, "row")} of run ${replaces?.runId}; the batch ${batchId} ${left}`];
  },
  event: "Run Rolled Back",
  whyFinal: ({ takesBack }) => takesBack?.deliveredAt && "a withdrawal. To load that file after all, send it again",
};
