import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ending, Lakegate, monthArgs } from "./support/command";
import { yellowMonth } from "./support/trips";

/** Signals a run's process group as soon as it reports a step done. */
function signalAfter(lakegate: Lakegate, step: string, signal: NodeJS.Signals, args: string[]) {
  const child = lakegate.start(...args);
  const watch = (chunk: Buffer) => {
    if (!String(chunk).includes(`${step} `)) return;
    child.stderr!.off("data", watch);
    process.kill(-child.pid!, signal);
  };
  child.stderr!.on("data", watch);
  return ending(child);
}

test.each<[NodeJS.Signals, string]>([
  ["SIGKILL", "Validate"],
  ["SIGKILL", "Gate"],
  ["SIGINT", "Validate"],
  ["SIGINT", "Gate"],
])("after %s just past %s, the run is INTERRUPTED and the same command finishes the job", async (signal, step) => {
  const lakegate = new Lakegate();
  const { path, good } = await yellowMonth("2024-09", { rows: 100_000 });
  await signalAfter(lakegate, step, signal, monthArgs("yellow_trips", "2024-09", path));
  expect(await lakegate.json("status")).toMatchObject([{ status: "failed", reason: "INTERRUPTED" }]);
  expect(await lakegate.month("yellow_trips", "2024-09", path)).toMatchObject({ status: "published" });
  expect(await lakegate.json("verify")).toMatchObject([{ rows: good, ok: true }]);
  expect(readdirSync(join(lakegate.home, "running"))).toEqual([]);
});

test("forced runs of one month at once all succeed, and leave one copy", async () => {
  const lakegate = new Lakegate();
  const { path, good } = await yellowMonth("2024-09");
  const runs = await Promise.all([1, 2, 3].map(() => lakegate.month("yellow_trips", "2024-09", path, "--force")));
  expect(runs.map(({ exit }) => exit)).toEqual([0, 0, 0]);
  expect(await lakegate.json("verify")).toMatchObject([{ rows: good, ok: true }]);
});

test("a run killed between its commit and the ledger is published by the next command", async () => {
  const lakegate = new Lakegate();
  const { path, good } = await yellowMonth("2024-09");
  const { exit, ...run } = await lakegate.month("yellow_trips", "2024-09", path);
  expect(exit).toBe(0);
  for (const later of ["results/outcomes/load", "results/batches", "catalog"])
    rmSync(join(lakegate.home, later), { recursive: true });
  writeFileSync(join(lakegate.home, `results/runs/${run.runId}.json`), JSON.stringify({ ...run, status: "running" }));
  mkdirSync(join(lakegate.home, "running", `${run.runId}.999999999.1`));
  expect(await lakegate.json("verify")).toMatchObject([{ rows: good, runId: run.runId, ok: true }]);
  expect(await lakegate.json("status")).toMatchObject([{ status: "published" }]);
});
