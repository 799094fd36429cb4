import { setTimeout as sleep } from "node:timers/promises";
import { linesOf } from "@lakegate/lake/ledger/run-index";
import { notify } from "@lakegate/targets/notices";
import type { Target } from "@lakegate/targets/target";

/** Waits, however long it takes, for the dataset's runs that have begun. */
export async function awaitRuns(target: Target, dataset: string, why: string): Promise<void> {
  const now = new Date().toISOString();
  for (let told = false; ; told = true) {
    const running = (await linesOf(target.lake, dataset)).find(
      ({ status, startedAt, runId }) => status === "running" && startedAt < now && !target.hasDied(runId),
    );
    if (!running) return;
    if (!told) notify(`Waiting for run ${running.runId}, ${why}.`);
    await sleep(500);
  }
}
