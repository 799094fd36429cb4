// A rollback is a load of the batch's earlier version from the raw zone, or of no rows.
import { type BatchState, pastStates } from "@lakegate/lake/ledger/batches";
import { deliveryName, type RunRecord } from "@lakegate/lake/ledger/run-record";
import { readRun } from "@lakegate/lake/ledger/runs";
import { contractsOf, readTable } from "@lakegate/lake/ledger/tables";
import { deliveryOrderIn, floorAbove, versionBefore, versionOf, versionsIn } from "@lakegate/lake/ledger/versions";
import { plural } from "@lakegate/lake/wording";
import type { Lake } from "@lakegate/lake/stores/zones";
import { superseded } from "../pipeline/identity";
import type { Platform } from "../platform";

export async function openRollback(run: RunRecord, of: string, { lake }: Platform): Promise<void> {
  const { dataset } = run;
  run.batchId = (await readRun(lake, of)).batchId;
  const [states = []] = await pastStates(lake, dataset, run.batchId);
  const state = states.at(-1);
  const current = state?.published;
  if (!current || ![current.runId, current.of].includes(of)) throw superseded(run);

  const earlier = versionBefore(versionsIn(states));
  run.takesBack = { runId: versionOf(current), sha256: current.sha256 };
  run.rows.replaced = current.rows;
  run.deliveryOrder = earlier ? deliveryOrderIn(earlier.order) : "";
  run.place = `${floorAbove(state, run.startedAt)}+${run.deliveryOrder}`;
  if (!earlier) return;
  run.reloads = earlier.runId;
  // Its own contract gives the rows that it had, unless the table has been rebuilt under another since.
  const table = await readTable(lake, dataset);
  const isOfTable = (await contractsOf(lake, dataset, table)).includes(earlier.contractHash);
  run.contractHash = isOfTable ? earlier.contractHash : (table.swapped?.contractHash ?? run.contractHash);
}

/** What a rollback adds to its batch's state, even where a newer delivery has come after it. */
export function takingBack(
  run: RunRecord,
  { takenBack = [], floor = "" }: BatchState,
): Partial<BatchState> | undefined {
  const { takesBack, runId: by, startedAt: at, place = "" } = run;
  if (!takesBack || takenBack.some((one) => one.by === by)) return undefined;
  const own = place.slice(0, place.lastIndexOf("+"));
  return { takenBack: [...takenBack, { ...takesBack, by, at }], floor: own > floor ? own : floor || undefined };
}

export async function noteTakenBack(run: RunRecord, lake: Lake): Promise<void> {
  const { runId = "" } = run.takesBack ?? {};
  run.replaces = { runId, delivery: deliveryName((await readRun(lake, runId)).request), sameBytes: false };
}

/** A version that is read again meets today's parents, and after a rebuild today's rules. */
export async function lossesOnReload({ rows }: RunRecord, first: string, lake: Lake): Promise<string[]> {
  const more = rows.rejected - (await readRun(lake, first)).rows.rejected;
  return more > 0
    ? [`This rejects ${plural(more, "row")} that run ${first} published, as a rule or a parent has changed since.`]
    : [];
}
