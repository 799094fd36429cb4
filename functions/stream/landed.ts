// Takes in the files that a stream has found by itself.
import type { Plan } from "@lakegate/contracts/plan";
import { landingRequest } from "@lakegate/lake/ledger/landing";
import { newRunRecord } from "@lakegate/lake/ledger/run-record";
import { findRun } from "@lakegate/lake/ledger/runs";
import type { StreamLog } from "@lakegate/lake/ledger/streams";
import { replaceDocument } from "@lakegate/lake/stores/documents";
import { keys } from "@lakegate/lake/stores/zones";
import { noteDestinations } from "../destinations/sites";
import { announce } from "../endings";
import { endRun } from "../pipeline/close";
import type { Platform } from "../platform";
import { type Arrival, takeIn, type Taken } from "./intake";

/** Gives each bad file the run that it would have had alone, which is what an alert and a replay refer to. */
async function quarantineRefused({ refused }: Taken, plan: Plan, platform: Platform): Promise<void> {
  for (const { arrival, verdict } of refused.filter((file) => file.verdict.status === "quarantined")) {
    const request = await landingRequest(platform.lake, arrival.key, arrival.versionId);
    if (!request) continue;
    const known = await findRun(platform.lake, request.runId);
    if (known) {
      await announce(known, platform);
      continue;
    }
    const run = { ...newRunRecord(request, platform.now()), contractHash: plan.contractHash };
    platform.count("ValidationFailed", run);
    await endRun(run, verdict, platform);
  }
}

/** As `takeIn`. */
export async function takeLanded(
  log: StreamLog,
  plan: Plan,
  arrivals: Arrival[],
  platform: Platform,
): Promise<Taken | undefined> {
  const { lake } = platform;
  await replaceDocument(lake.results, keys.results.plan(plan.dataset, plan.contractHash), plan);
  await noteDestinations(lake, plan);
  return takeIn(log, plan, arrivals, platform, { beforeCommit: (taken) => quarantineRefused(taken, plan, platform) });
}
