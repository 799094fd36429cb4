// What the ledger knows of runs.
import { mayHaveRejects, type Reject, type RunRecord } from "@lakegate/lake/ledger/run-record";
import { findRun, listRunIds, newestRunIds, readRun, readRuns } from "@lakegate/lake/ledger/runs";
import { UsageError } from "@lakegate/lake/usage-error";
import type { Target } from "@lakegate/targets/target";
import { readRejects } from "./rejected-rows";

/** Finds a run by its id, by a part of it that no other has, or as `last`. */
export async function pickRun({ lake }: Target, wanted: string): Promise<RunRecord> {
  const exact = /^[\w-]+$/.test(wanted) ? await findRun(lake, wanted) : undefined;
  if (exact) return exact;
  const [match, ...others] =
    wanted === "last" ? await newestRunIds(lake, 1) : (await listRunIds(lake)).filter((id) => id.includes(wanted));
  if (match && others.length === 0) return readRun(lake, match);
  const fault = match ? `${others.length + 1} runs match` : "There is no run";
  throw new UsageError(`${fault} ${JSON.stringify(wanted)}. \`lakegate status\` lists the runs.`);
}

/** Newest first. `more` says that there are older ones. */
export async function newestRuns({ lake }: Target, limit: number): Promise<{ runs: RunRecord[]; more: boolean }> {
  const ids = await newestRunIds(lake, limit + 1);
  return { runs: await readRuns(lake, ids.slice(0, limit)), more: ids.length > limit };
}

export async function rejectsOf({ lake }: Target, run: RunRecord, limit?: number): Promise<Reject[]> {
  const rejects: Reject[] = [];
  if (mayHaveRejects(run)) await readRejects(lake, run.runId, limit, (page) => void rejects.push(...page));
  return rejects;
}
