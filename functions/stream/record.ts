// Records the runs whose rows Spark has put in the table.
import { changeBatch } from "@lakegate/lake/ledger/batches";
import { newRunRecord, runOrder, type RunRecord } from "@lakegate/lake/ledger/run-record";
import { findRun, writeRun } from "@lakegate/lake/ledger/runs";
import { type Intake, removalOf, type StreamLog } from "@lakegate/lake/ledger/streams";
import { findOutcome, type Tasks } from "@lakegate/lake/ledger/tasks";
import { keys, type Lake } from "@lakegate/lake/stores/zones";
import { tellOfEnding } from "../endings";
import type { Platform } from "../platform";
import { recordTime } from "../step";
import { recordRemoval } from "./removal";

export function streamPlaces(lake: Lake, dataset: string): Tasks["stream"]["streams"][number] {
  return {
    intakes: lake.results.uri(keys.results.intakes(dataset)),
    checkpoint: lake.results.uri(keys.results.checkpoint(dataset)),
    table: lake.curated.uri(keys.curated.stream(dataset)),
    workspace: lake.validated.uri(keys.validated.gathered(dataset, "next")),
  };
}

async function recordOne(log: StreamLog, intake: Intake, platform: Platform): Promise<RunRecord | undefined> {
  const { lake } = platform;
  const { dataset } = log;
  const { runId, contractHash, startedAt, warnings, drift } = intake;
  const outcome = await findOutcome(lake, "stream", runId);
  if (!outcome || outcome.verdict) return undefined;
  const known = await findRun(lake, runId);
  if (known?.status === "published" && removalOf(intake)) {
    log.recorded(intake, []);
    return known;
  }
  const { published, rejected, rejectsByRule, filesWithoutRows, removed = 0 } = outcome.result;
  const erased = intake.work && "erases" in intake.work ? Math.max(0, intake.rows - published - rejected) : undefined;
  if (published + rejected + (erased ?? 0) !== intake.rows)
    throw new Error(`Run ${runId} gathered ${intake.rows} rows, and the stream judged ${published + rejected}.`);

  const delivery = { kind: "stream", files: intake.contents.length } as const;
  // A file that came by `ingest` or a replay has its record already.
  const opened =
    known ??
    newRunRecord(
      { runId, dataset, delivery, deliveredAt: startedAt, engine: "spark", force: false },
      new Date(startedAt),
    );
  const ending = {
    status: "published",
    reason: null,
    message: null,
    engine: "spark",
    endedAt: outcome.endedAt,
  } as const;
  const run: RunRecord = {
    ...opened,
    ...ending,
    batchId: removalOf(intake) ? opened.batchId : runId,
    contractHash,
    warnings,
    drift,
    rejectsByRule,
    rows: { read: intake.rows, published, rejected, replaced: removed, erased },
  };
  recordTime(run, "Validate", startedAt, intake.endedAt);
  recordTime(run, "Stream", outcome.startedAt, outcome.endedAt);
  const order = runOrder(run);
  const publication = { runId, order, sha256: "", contractHash, rows: published, publishedAt: outcome.endedAt };
  if (removalOf(intake)) await recordRemoval(run, outcome.result.left, platform);
  else
    await changeBatch(lake, run, ({ settled }) => (settled ? undefined : { published: publication, settled: order }));
  if (published > 0)
    await platform.catalog.crawl(dataset, lake.curated.uri(keys.curated.stream(dataset)), contractHash);
  await writeRun(lake, run);
  await tellOfEnding(run, platform);
  await lake.validated.remove(keys.validated.gathered(dataset, runId));
  platform.log(runId, "Stream", `published ${published} rows, rejected ${rejected}`);
  platform.count("TransformSucceeded", run);
  log.recorded(intake, filesWithoutRows);
  return run;
}

export async function recordFinished(log: StreamLog, platform: Platform): Promise<RunRecord[]> {
  await log.catchUp();
  const runs: RunRecord[] = [];
  for (const intake of log.pending) {
    const run = await recordOne(log, intake, platform);
    if (run) runs.push(run);
  }
  return runs;
}
