import { type BatchState, pastStates, readBatch } from "@lakegate/lake/ledger/batches";
import { missingFiles } from "@lakegate/lake/ledger/raw-files";
import { changeRequest, type RunRecord } from "@lakegate/lake/ledger/run-record";
import { planOf, readRun } from "@lakegate/lake/ledger/runs";
import { UsageError } from "@lakegate/lake/usage-error";
import { versionBefore, versionOf, versionsIn } from "@lakegate/lake/ledger/versions";
import type { Target } from "@lakegate/targets/target";
import { newestRuns, pickRun } from "../ledger";
import { Session, stepsTo, type Watcher } from "../session";
import { rebuild } from "./rebuild";

/** A dry run published nothing, so `last` looks past it. */
async function runToTakeBack(target: Target, wanted: string): Promise<RunRecord> {
  const recent = wanted === "last" ? (await newestRuns(target, 20)).runs : [];
  return recent.find(({ request }) => !request.dryRun) ?? pickRun(target, wanted);
}

function refuseKind({ runId, dataset, status, reason, request: { delivery } }: RunRecord): void {
  if (delivery.kind === "extraction")
    throw new UsageError(
      `Run ${runId} is an extraction, which cannot be rolled back. \`extract --reload\` makes its table equal the source.`,
    );
  if (delivery.kind === "erase") throw new UsageError(`Run ${runId} is an erasure, which is for good.`);
  if (delivery.kind === "rebuild")
    throw new UsageError(
      `Run ${runId} is a rebuild. To take it back, put the earlier contract back and run \`lakegate rebuild ${dataset}\`.`,
    );
  if (status !== "published" && reason !== "DUPLICATE" && reason !== "SUPERSEDED")
    throw new UsageError(`Run ${runId} published nothing: it is ${status}.`);
}

function notHeld({ runId, dataset, batchId }: RunRecord, { published, takenBack = [] }: BatchState): UsageError {
  const taken = takenBack.find((one) => one.runId === runId);
  const again = published?.of ? `, loaded again by run ${published.runId}` : "";
  const holder = published ? `Run ${versionOf(published)} does${again}.` : "No run does.";
  return new UsageError(
    `Run ${runId} does not hold ${dataset} ${batchId}${taken ? `: run ${taken.by} took it back` : ""}. ${holder} See \`lakegate history ${dataset}\`.`,
  );
}

export async function rollback(
  session: Session,
  wanted: string,
  { dryRun }: { dryRun?: boolean },
  watcher: Watcher = {},
): Promise<RunRecord[]> {
  const asked = new Date().toISOString();
  const target = await session.target();
  const { lake } = target;
  const run = await runToTakeBack(target, wanted);
  const { runId, dataset, batchId } = run;
  refuseKind(run);
  if (run.request.delivery.kind === "drop") return rebuild(session, dataset, { dryRun, undoes: runId }, watcher);

  const state = await readBatch(lake, dataset, batchId);
  let record: RunRecord | undefined;
  if (state.published && [state.published.runId, state.published.of].includes(runId)) {
    const earlier = versionBefore(versionsIn((await pastStates(lake, dataset, batchId)).flat()));
    const [missing] = await missingFiles(lake, earlier ? [earlier.runId] : []);
    if (missing) throw new UsageError(`The version before cannot be loaded again, so nothing was changed: ${missing}.`);
    const request = changeRequest(dataset, { kind: "rollback", of: runId }, dryRun);
    record = await target.run(await planOf(lake, run), request, stepsTo(watcher, target));
  } else {
    // One that was killed after its load has only now been closed.
    const by = state.takenBack?.find((one) => one.runId === runId)?.by;
    const earlier = by === undefined ? undefined : await readRun(lake, by);
    if (earlier?.endedAt && earlier.endedAt >= asked && earlier.startedAt < asked) record = earlier;
  }
  if (!record || record.reason === "SUPERSEDED") throw notHeld(run, await readBatch(lake, dataset, batchId));
  await watcher.onRun?.(record);
  return [record];
}
