import { join } from "node:path";
import { scratch } from "../../tests/support/files";
import { changeBatch, listBatches, readBatch } from "./batches";
import { FolderStore } from "../stores/folder-store";
import { findRun } from "./runs";
import { batchSlug, keys, openLake } from "../stores/zones";

function newLake() {
  const home = scratch();
  return openLake((zone) => new FolderStore(join(home, zone)));
}

test("of racing creations of one key, exactly one wins", async () => {
  const { results } = newLake();
  const wins = await Promise.all(Array.from({ length: 20 }, (_, n) => results.create("a/key", String(n))));
  expect(wins.filter(Boolean)).toHaveLength(1);
  expect(String(await results.read("a/key"))).toBe(String(wins.indexOf(true)));
  expect((await results.list("a/")).map(({ key }) => key)).toEqual(["a/key"]);
});

test("racing changes of a batch are all applied, one after the other", async () => {
  const lake = newLake();
  const batch = { dataset: "d", batchId: "a/b c.csv" };
  await Promise.all(
    Array.from({ length: 12 }, () => changeBatch(lake, batch, ({ gated }) => [{ type: "gated", order: `${gated}x` }])),
  );
  expect((await readBatch(lake, batch)).gated).toBe("x".repeat(12));
  expect(await listBatches(lake, "d")).toMatchObject([batch]);
});

test("batch ids that differ in case or punctuation get different slugs", () => {
  const ids = ["a.csv", "A.csv", "a csv", "a/csv", "../a", "a-csv"];
  expect(new Set(ids.map((id) => batchSlug(id).toLowerCase())).size).toBe(ids.length);
  for (const id of ids) expect(batchSlug(id)).toMatch(/^[\w-]+$/);
});

test("a key cannot lead out of its zone", () => {
  expect(() => newLake().raw.uri("../results/x")).toThrow("leads out of its zone");
});

test("a record from a later release is refused, not misread", async () => {
  const lake = newLake();
  await lake.results.write(keys.results.run("r"), JSON.stringify({ formatVersion: 99 }));
  await expect(findRun(lake, "r")).rejects.toThrow(/format 99.*Upgrade/);
});
