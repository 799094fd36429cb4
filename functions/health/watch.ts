import { readDocument, type Versioned } from "@lakegate/lake/stores/documents";
import { listExtractions } from "@lakegate/lake/ledger/extractions";
import { deployedPlans } from "@lakegate/lake/ledger/plans";
import { runLines } from "@lakegate/lake/ledger/run-index";
import { keys } from "@lakegate/lake/stores/zones";
import { raiseAlert } from "../alerts";
import type { Platform } from "../platform";
import { type Health, readHealth, watchedOf } from "./health";

const OVERDUE_FORMAT = 1;

/** Alerts once when a dataset turns overdue, and once when it recovers. A crash in between repeats an alert, and loses none. */
export async function alertOnChange(all: Health[], platform: Platform): Promise<void> {
  const { results } = platform.lake;
  for (const { dataset, overdue, lastDelivery, dueBy } of all) {
    const key = keys.results.overdue(dataset);
    const told = await readDocument<Versioned & { overdue: boolean }>(results, key, OVERDUE_FORMAT);
    if ((told?.overdue ?? false) === overdue) continue;
    const last = lastDelivery ? `Its last delivery came at ${lastDelivery}.` : "It has had no delivery.";
    const words = overdue
      ? { status: "overdue", reason: "OVERDUE", summary: dueBy ? `${last} The next was due by ${dueBy}.` : last }
      : { status: "recovered", reason: "RECOVERED", summary: last };
    await raiseAlert({ dataset, ...words, next: "lakegate health" }, platform);
    await results.write(key, JSON.stringify({ formatVersion: OVERDUE_FORMAT, overdue }));
  }
}

/** One firing of the schedule on AWS. It judges by the time that it was due at. */
export async function watchHealth({ scheduledTime }: { scheduledTime: string }, platform: Platform): Promise<void> {
  const { lake } = platform;
  const watched = watchedOf(await deployedPlans(lake), await listExtractions(lake));
  if (!watched.some(({ expect }) => expect)) return;
  await alertOnChange(await readHealth(lake, watched, await runLines(lake, true), new Date(scheduledTime)), platform);
}
