// Closes the records of runs that did not reach their own end.
import { endRun } from "@lakegate/functions/pipeline/close";
import { closeInterrupted } from "@lakegate/functions/pipeline/interrupted";
import type { Platform } from "@lakegate/functions/platform";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { findRun } from "@lakegate/lake/ledger/runs";
import { findOutcome, type KeyedLoad, readTask, TASK_FORMAT, writeOutcome } from "@lakegate/lake/ledger/tasks";
import { keys } from "@lakegate/lake/stores/zones";
import { allRows, type Target } from "../target";

type Tables = Pick<Target, "lake" | "query">;

/** A load can be killed between its commit and its outcome. The warehouse knows. */
async function recoverLoadOutcome(target: Tables, runId: string): Promise<void> {
  const { lake } = target;
  if (!(await lake.results.read(keys.results.task("load", runId))) || (await findOutcome(lake, "load", runId))) return;
  const entries = "SELECT 1 FROM duckdb_tables() WHERE schema_name = 'lakegate'";
  if ((await target.query(entries, allRows)).length === 0) return;
  const task = await readTask(lake, "load", runId);
  // The job has more to do after its commit, so the same command must run it again.
  if (task.left) return;
  const [[holder] = []] = await target.query(task.holder, allRows);
  if (holder !== runId) return;
  const now = new Date().toISOString();
  const [keyed] = task.keyed ? await target.query(task.keyed, allRows) : [];
  const result = { loaded: true, holder, keyed: keyed as KeyedLoad | undefined };
  await writeOutcome(lake, "load", runId, { formatVersion: TASK_FORMAT, startedAt: now, endedAt: now, result });
}

/** Gives a run's record, closed. A run that is still open was interrupted, unless its workflow met this `fault`. */
export async function closeUnfinished(
  target: Tables,
  platform: Platform,
  runId: string,
  fault?: Error,
): Promise<RunRecord | undefined> {
  const run = await findRun(target.lake, runId);
  if (run?.status !== "running") return run;
  if (fault) return endRun(run, { status: "failed", reason: "INTERNAL_FAILURE", message: fault.message }, platform);
  await recoverLoadOutcome(target, runId);
  return closeInterrupted(runId, platform);
}
