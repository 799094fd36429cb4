import type { RunRecord } from "@lakegate/lake/ledger/run-record";

/** Below every Glue job's limit on runs, so that other deliveries still find room. */
const AT_ONCE = 3;

/** Runs them a few at a time, and gives their records in order. An interruption leaves the rest unstarted. */
export async function sideBySide<T>(
  items: T[],
  run: (item: T) => Promise<RunRecord>,
  atOnce = AT_ONCE,
): Promise<RunRecord[]> {
  const records: (RunRecord | undefined)[] = [];
  const left = [...items.entries()];
  async function lane(): Promise<void> {
    for (let next = left.shift(); next; next = left.shift()) {
      const record = (records[next[0]] = await run(next[1]));
      if (record.reason === "INTERRUPTED") left.length = 0;
    }
  }
  for (const ending of await Promise.allSettled(Array.from({ length: atOnce }, lane)))
    if (ending.status === "rejected") throw ending.reason;
  return records.filter((record) => record !== undefined);
}
