import { join } from "node:path";
import yellow from "@lakegate/contracts/datasets/yellow_trips";
import { compilePlan } from "@lakegate/contracts/plan";
import { changeBatch } from "@lakegate/lake/ledger/batches";
import { serialise } from "@lakegate/lake/stores/documents";
import { FolderStore } from "@lakegate/lake/stores/folder-store";
import { keys, openLake } from "@lakegate/lake/stores/zones";
import { scratch } from "../../tests/support/files";
import { isOverdue, scheduledRuns } from "./schedule";

async function fire(scheduledTime: string, loaded: string[]) {
  const home = scratch();
  const lake = openLake((zone) => new FolderStore(join(home, zone)));
  await lake.artifacts.write(keys.artifacts.plan("yellow_trips"), serialise(compilePlan(yellow)));
  for (const batchId of loaded)
    await changeBatch(lake, { dataset: "yellow_trips", batchId }, [
      { type: "loaded", order: "1", publication: { runId: "r" } as never, isInTable: true },
    ]);
  return scheduledRuns({ scheduledTime, datasets: ["yellow_trips"] }, lake);
}

test.each([
  ["2025-01-28T06:00:00Z", ["2024-08", "2024-10", "2024-11"], ["2024-09", "2024-11"]],
  ["2025-03-31T23:59:00Z", [], ["2024-10", "2024-11", "2024-12", "2025-01"]],
  ["2009-04-28T06:00:00Z", [], ["2009-01", "2009-02"]],
])("at %s with %j loaded, it starts %j", async (time, loaded, months) => {
  expect((await fire(time, loaded)).map(({ delivery }: any) => delivery.month)).toEqual(months);
});

test("a repeated firing asks for the very same executions, under legal names", async () => {
  const runs = await fire("2025-01-28T06:00:00Z", []);
  expect(await fire("2025-01-28T06:00:00Z", [])).toEqual(runs);
  expect(new Set(runs.map(({ runId }) => runId)).size).toBe(4);
  for (const { runId } of runs) expect(runId).toMatch(/^[\w-]{1,80}$/);
});

test("an unsubstituted placeholder is an error, not a month", async () => {
  await expect(fire("<aws.scheduler.scheduled-time>", [])).rejects.toThrow("is not a time");
});

test("a month is overdue once the second month after it has ended", () => {
  expect(["2024-11-30T23:00:00Z", "2024-12-01T00:00:00Z"].map((time) => isOverdue("2024-09", new Date(time)))).toEqual([
    false,
    true,
  ]);
});
