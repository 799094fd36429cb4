// A rollback, a drop or an erasure of a stream. It is an intake like any other, so the one job that writes the table does it, in order.
import type { Plan } from "@lakegate/contracts/plan";
import { changeBatch, listBatches } from "@lakegate/lake/ledger/batches";
import { readEach } from "@lakegate/lake/stores/documents";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { Stop } from "@lakegate/lake/stop";
import { type Removal, STREAM_FORMAT, StreamLog } from "@lakegate/lake/ledger/streams";
import type { RowsByRun } from "@lakegate/lake/ledger/tasks";
import { plural } from "@lakegate/lake/wording";
import { keys } from "@lakegate/lake/stores/zones";
import { noteTakenBack, takingBack } from "../changes/rollback";
import { recordRowsLeft } from "../erasure/list";
import type { Platform } from "../platform";

export async function askRemoval(
  run: RunRecord,
  { contractHash }: Plan,
  platform: Platform,
  erase?: Record<string, string>,
): Promise<{ next: "stream" }> {
  const { lake } = platform;
  const { runId, dataset, takesBack, startedAt } = run;
  if (run.request.dryRun) {
    const message = `Would take back ${plural(run.rows.replaced ?? 0, "row")} of run ${takesBack?.runId}.`;
    throw new Stop({ status: "skipped", reason: "DRY_RUN", message });
  }
  const log = await StreamLog.open(lake, dataset);
  const outcome = lake.results.uri(keys.results.outcome("stream", runId));
  const work: Removal = { remove: erase ? { erase } : takesBack ? { runId: takesBack.runId } : "all", outcome };
  const nothing = { seen: [], contents: [], rows: 0, warnings: [], drift: [] };
  while (!(await log.has(runId)))
    await log.append({
      formatVersion: STREAM_FORMAT,
      runId,
      contractHash,
      startedAt,
      endedAt: startedAt,
      ...nothing,
      work,
    });
  return { next: "stream" };
}

/** Takes the batches out of the ledger. The intakes before it have been recorded, and those after it have not. */
export async function recordRemoval(run: RunRecord, left: RowsByRun | undefined, platform: Platform): Promise<void> {
  const { lake } = platform;
  const { dataset, runId: by, startedAt: at } = run;
  if (left) return recordRowsLeft(run, await listBatches(lake, dataset), left, lake);
  if (run.takesBack) {
    await changeBatch(lake, run, (state) => ({ ...takingBack(run, state), published: null }));
    return noteTakenBack(run, lake);
  }
  await readEach(await listBatches(lake, dataset), (batch) =>
    changeBatch(lake, batch, ({ published: held }) =>
      held ? { published: null, dropped: { by, at: held.publishedAt > at ? held.publishedAt : at, held } } : undefined,
    ),
  );
  await platform.catalog.forget(dataset);
}
