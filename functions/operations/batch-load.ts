// What the operations that read a file into one batch do alike.
import type { Plan } from "@lakegate/contracts/plan";
import type { Volumes } from "@lakegate/contracts/volume";
import {
  type BatchEvent,
  type BatchState,
  hasBeenLoaded,
  type Publication,
  versionOf,
} from "@lakegate/lake/ledger/batch-state";
import { changeBatch } from "@lakegate/lake/ledger/batches";
import { passedRows, runOrder, type RunRecord, type TableJob } from "@lakegate/lake/ledger/run-record";
import { planOf, readRun, removeCurated } from "@lakegate/lake/ledger/runs";
import { changeTable } from "@lakegate/lake/ledger/tables";
import { parquetFiles, type Written } from "@lakegate/lake/ledger/tasks";
import { skip } from "@lakegate/lake/stop";
import { keys, type Lake } from "@lakegate/lake/stores/zones";
import { count, plural } from "@lakegate/lake/wording";
import type { Rows } from "../destinations/destination";
import { destinationsOf } from "../destinations/list";
import { noting, reveal, sitesOf, type Tables, tablesFor, writeTo } from "../destinations/sites";
import { resultOf } from "../jobs";
import { followLedger } from "../pipeline/catalog-pointer";
import { publicationOf } from "../pipeline/identity";
import { judgeRows } from "../pipeline/judgement";
import type { Platform } from "../platform";

/** Judges what the engine measured. */
export async function judge(run: RunRecord, plan: Plan, platform: Platform, volumes?: Volumes): Promise<void> {
  const refusal = judgeRows(run, plan, await resultOf("transform", run, platform.lake), volumes);
  platform.count("TransformSucceeded", run);
  for (const { name, passed, measured } of run.rules)
    platform.log(run.runId, "Gate", `${passed ? "holds" : "broken"}: ${name} (${measured})`);
  platform.count(refusal ? "DQFailed" : "DQPassed", run);
  if (refusal) throw refusal;
  // A version that is read again meets today's parents, and after a rebuild today's rules.
  const more = run.reloads ? run.rows.rejected - (await readRun(platform.lake, run.reloads)).rows.rejected : 0;
  if (more > 0)
    run.warnings.push(
      `This rejects ${plural(more, "row")} that run ${run.reloads} published, as a rule or a parent has changed since.`,
    );
}

export const wouldPublish = ({ rows }: RunRecord, held?: Publication | null): string =>
  `Would publish ${plural(passedRows(rows), "row")}, and reject ${rows.rejected}.` +
  (held ? ` They would replace ${plural(held.rows, "row")} of run ${held.runId}.` : "");

export const counted = ({ rows }: RunRecord, verb = "published"): string =>
  `${verb} ${plural(rows.published, "row")} of ${count(rows.read)}, rejected ${count(rows.rejected)}` +
  (rows.erased ? `, left out ${count(rows.erased)} as erased` : "");

export async function passedBy({ dataset, runId, rows }: RunRecord, { curated }: Lake): Promise<Rows> {
  const stored = parquetFiles(await curated.list(keys.curated.run(dataset, runId)));
  return { rows: passedRows(rows), files: stored.map(({ key, bytes }) => ({ uri: curated.uri(key), bytes })) };
}

/** Notes that the run is about to write, and leaves the tasks. Undefined if a newer run has settled the batch. */
export async function writeBatch(
  plan: Plan,
  tables: Tables,
  would: (held: Publication | null) => string,
): Promise<TableJob[] | undefined> {
  const { run, plans } = tables;
  const { lake } = tables.platform;
  const order = runOrder(run);
  const { before } = await changeBatch(lake, run, run.request.dryRun ? [] : [{ type: "gated", order }]);
  if (before.settled > order) return undefined;
  if (run.request.dryRun) throw skip("DRY_RUN", would(before.published));
  // The batch's earlier rows may be in a table that this plan lacks.
  return writeTo(sitesOf(hasBeenLoaded(before) ? [...plans, plan] : [plan]), tables, async (writer, writing) =>
    writer.replaceBatch(writing, writing.plan === plan ? await passedBy(run, lake) : { rows: 0, files: [] }),
  );
}

/** Once a job has loaded Transform's typed files, they stay only if the catalog shows them. */
export async function removeLoaded(plan: Plan, runId: string, lake: Lake): Promise<void> {
  const { dataset } = plan;
  if (destinationsOf(plan).every((one) => one.partitioned?.(dataset) !== dataset))
    await lake.curated.remove(keys.curated.run(dataset, runId));
}

/** Two sendings of the same bytes can both be loaded, if they come at once. They are one version all the same. */
function asVersion({ request }: RunRecord, own: Publication, held: Publication | null): Publication {
  const isRepeat =
    held &&
    !request.force &&
    (["sha256", "contractHash", "parents"] as const).every((part) => held[part] === own[part]);
  return isRepeat && own.of === undefined ? { ...own, of: versionOf(held) } : own;
}

/** Enters the load in its batch's state, after `events`, and shows it. Gives that state, if the run holds the batch. */
export async function recordBatch(
  run: RunRecord,
  written: Written[],
  platform: Platform,
  events: BatchEvent[] = [],
): Promise<BatchState | undefined> {
  const { lake } = platform;
  const { runId, dataset } = run;
  const [plan, order, isInTable] = [await planOf(lake, run), runOrder(run), written.length > 0];
  const publication = run.file && publicationOf(run, platform.now());
  const { before, after } = await changeBatch(lake, run, ({ published }) => [
    ...events,
    { type: "loaded", order, publication: publication && asVersion(run, publication, published), isInTable },
  ]);
  const holds = (after.published?.order ?? after.emptied) === order;
  if (!holds && !isInTable) return undefined;

  // A rebuild or a drop may have come since the gate.
  const { after: table } = await changeTable(lake, dataset, (state) =>
    holds && publication && !state.contracts?.includes(plan.contractHash) ? noting(lake, state, plan) : undefined,
  );
  const tables = await tablesFor(run, platform, table);
  await followLedger([run], platform, table);
  await reveal(sitesOf([...tables.plans, plan]), tables, written);
  if (before.previousRunId && before.previousRunId !== after.previousRunId)
    await removeCurated(lake, dataset, before.previousRunId);
  await removeLoaded(plan, runId, lake);
  await lake.validated.remove(keys.validated.run(dataset, runId));
  run.rows.published = passedRows(run.rows);
  platform.log(runId, "Publish", `published ${run.rows.published} rows as ${dataset} ${run.batchId}`);
  return holds ? after : undefined;
}
