import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { missingJava } from "@lakegate/targets/local/spark";
import { type Ending, jsonLines } from "./support/command";
import { scratch } from "./support/files";
import { textFile } from "./support/orders";
import { dropped, Feed } from "./support/tables";

const SCHEMA = "schema: z.object({ id: z.int32(), v: z.string() })";
const TEXT_IDS = SCHEMA.replace("z.int32()", "z.string()");
const said = ({ stdout, stderr }: Ending) => stdout + stderr;

test("a rollback returns one batch to the version before, however far back, and only a new sending undoes it", async () => {
  const feed = Feed.of(dropped("replace", `${SCHEMA}, publish: ["curated", "delivered"]`));
  const { lakegate } = feed;
  const [one, two, three] = [
    await feed.send("a.csv", "1,a"),
    await feed.send("a.csv", "2,b"),
    await feed.send("a.csv", "3,c 4,c"),
  ];
  const other = await feed.send("b.csv", "9,z");
  expect(await lakegate.call("rollback", two.runId)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(three.runId),
  });
  expect((await lakegate.record("rollback", three.runId, "--dry-run")).message).toMatch(
    /take back 2 rows.*return to the 1 row /,
  );
  await feed.holds("3,c 4,c 9,z");

  expect(await lakegate.record("rollback", three.runId)).toMatchObject({
    exit: 0,
    rows: { published: 1, replaced: 2 },
  });
  await feed.holds("2,b 9,z");
  await lakegate.json("rollback", two.runId);
  expect(await feed.catalog("t_delivered")).toBe("1,a 9,z");
  expect((await lakegate.json("history", "t")).map(({ runId, state }) => [runId, state])).toEqual([
    [one.runId, "current"],
    [two.runId, "rolled back"],
    [three.runId, "rolled back"],
    [other.runId, "current"],
  ]);

  const replay = (run: any, ...flags: string[]) => {
    const files = [{ bucket: "raw", key: run.file.key, versionId: run.file.versionId }];
    const manifest = { replayId: `r${flags.length}-${run.runId}`, reason: "a test", dataset: "t", files };
    return lakegate.record("replay", textFile("m.json", JSON.stringify(manifest)), ...flags);
  };
  expect(await replay(three)).toMatchObject({
    reason: "SUPERSEDED",
    message: expect.stringContaining("took this delivery back"),
  });
  expect(await replay(one, "--force")).toMatchObject({ status: "published" });
  for (const run of ["last", one.runId, other.runId]) await lakegate.json("rollback", run);
  await feed.holds("");
  expect(await feed.send("a.csv", "3,c 4,c")).toMatchObject({ status: "published" });
  await feed.holds("3,c 4,c");
});

test.each(["duckdb", ...(missingJava() ? [] : ["spark"])])(
  "a key keeps one row, and deleteWhen removes it, on %s",
  async (engine) => {
    const feed = Feed.of(dropped("replace", `${SCHEMA}, key: ["id"], deleteWhen: "v = 'gone'"`));
    await feed.send("a.csv", "1,a 2,a 3,a 2,last");
    const second = await feed.send("b.csv", "1,b 3,gone 4,b", "--engine", engine);
    expect(second.rows).toMatchObject({ published: 3, replaced: 2 });
    await feed.holds("1,b 2,last 4,b");
    await feed.lakegate.json("quality", "t");
    await feed.lakegate.json("rollback", second.runId);
    await feed.holds("1,a 2,last 3,a");
  },
);

test("latestBy outranks the order of delivery, and a new or wider column keeps the other batches' rows", async () => {
  const contract = (schema: string) => dropped("append", `${schema}, key: ["id"], latestBy: "v"`);
  const feed = Feed.of(contract(SCHEMA));
  await feed.send("a.csv", "1,m 2,m");
  feed.lakegate.setContract("t", contract("schema: z.object({ id: z.int(), v: z.string(), w: z.string().nullish() })"));
  await feed.send("b.csv", "1,a 2,z 3000000000,a");
  await feed.holds("1,m 2,z 3000000000,a");
});

test("wider numbers are safe, and the catalog's older files are read beside the newer", async () => {
  const feed = Feed.of(dropped("replace", "schema: z.object({ id: z.int32(), v: decimal(4, 2) })"));
  await feed.send("a.csv", "1,1.25");
  feed.lakegate.setContract("t", dropped("replace", "schema: z.object({ id: z.int(), v: decimal(22, 2) })"));
  expect((await feed.lakegate.json("contract", "check")).map(({ breaking }) => breaking)).toEqual([false, false]);
  await feed.send("b.csv", "3000000000,123456.75");
  await feed.holds("1,1.25 3000000000,123456.75");
  const second = await feed.send("a.csv", "2,2.25");
  await feed.lakegate.json("rollback", second.runId);
  await feed.holds("1,1.25 3000000000,123456.75");
});

test("a rebuild is the way through a change that no load can follow, and swaps in all or nothing", async () => {
  const feed = Feed.of(dropped("replace", SCHEMA));
  const { lakegate } = feed;
  await feed.send("a.csv", "07,old");
  const newer = await feed.send("a.csv", "01,a 02,a");
  await feed.send("b.csv", "02,long");

  lakegate.setContract("t", dropped("replace", `version: 2, ${TEXT_IDS}, key: ["id"]`));
  expect(await lakegate.call("contract", "check")).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("lakegate rebuild t"),
  });
  expect(await feed.send("c.csv", "x,c")).toMatchObject({
    exit: 1,
    message: expect.stringContaining("lakegate rebuild t"),
  });
  const files = [{ bucket: "raw", key: "landing/t/b.csv" }];
  const manifest = textFile("m.json", JSON.stringify({ replayId: "r", reason: "a test", dataset: "t", files }));
  expect(await lakegate.record("replay", manifest, "--dry-run")).toMatchObject({ exit: 1, reason: "LOAD_FAILURE" });

  const strict = TEXT_IDS.replace("v: z.string()", "v: z.string().max(1)");
  lakegate.setContract("t", dropped("replace", `${strict}, key: ["id"]`));
  const refused = await lakegate.call("rebuild", "t");
  expect([refused.status, said(refused)]).toEqual([3, expect.stringMatching(/b\.csv[^]*was not rebuilt/)]);
  await feed.holds("1,a 2,a 2,long");

  // The rebuild has begun, so this delivery waits for it.
  lakegate.setContract("t", dropped("replace", `${TEXT_IDS}, key: ["id"]`));
  expect(await feed.send("d.csv", "y,d")).toMatchObject({
    exit: 1,
    message: expect.stringContaining("loads this delivery"),
  });
  expect(said(await lakegate.call("rebuild", "t"))).toContain("c.csv was refused before this rebuild");
  await feed.holds("01,a 02,long y,d");
  expect(await lakegate.json("contract", "check")).toEqual([]);
  await lakegate.json("rollback", newer.runId);
  await feed.holds("02,long 07,old y,d");
});

test("a drop needs --yes, works without the contract, keeps raw, and can be taken back", async () => {
  const feed = Feed.of(dropped("replace", SCHEMA));
  const { lakegate } = feed;
  await feed.send("a.csv", "1,a");
  rmSync(join(lakegate.cwd, "contracts/t.ts"));
  expect(await lakegate.json("contract", "check")).toMatchObject([
    { what: expect.stringContaining("lakegate drop t") },
  ]);
  expect(await lakegate.call("drop", "t")).toMatchObject({ status: 2, stderr: expect.stringContaining("--yes") });
  const run = await lakegate.record("drop", "t", "--yes");
  expect(run).toMatchObject({ exit: 0, rows: { replaced: 1 } });
  expect(await lakegate.call("query", "FROM t")).toMatchObject({ status: 2 });
  expect(await lakegate.json("contract", "check")).toEqual([]);
  expect(readdirSync(join(lakegate.home, "curated/t"))).toEqual([]);

  lakegate.setContract("t", dropped("replace", TEXT_IDS));
  await lakegate.json("rollback", run.runId);
  await feed.holds("1,a");
  await lakegate.json("drop", "t", "--yes");
  expect(await feed.send("a.csv", "1,a")).toMatchObject({ status: "published" });
});

test("a backfill goes on past a month that fails, and the same command finishes it", async () => {
  const source = 'source: { kind: "monthly", url: "https://example.invalid/{year}-{month}.csv", firstYear: 2020 }';
  const feed = Feed.of(`${source}, ${SCHEMA}`);
  const { lakegate } = feed;
  const folder = scratch();
  const month = (name: string, id: number) => writeFileSync(join(folder, `${name}.csv`), `id,v\n${id},m\n`);
  ["2023-11", "2023-12", "2024-02"].forEach(month);
  const args = ["run", "t", "--from", "2023-11", "--to", "2024-02", "--source", folder];
  const first = await lakegate.call(...args, "--json");
  expect([first.status, jsonLines(first.stdout).length]).toEqual([1, 4]);
  expect(await lakegate.call("verify")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("missing 2024-01"),
  });
  month("2024-01", 3);
  expect((await lakegate.json(...args)).filter(({ status }) => status === "published")).toMatchObject([
    { batchId: "2024-01" },
  ]);
  month("2024-01", 4);
  await lakegate.json("rollback", (await lakegate.month("t", "2024-01", folder)).runId);
  await lakegate.json("rebuild", "t");
  await feed.holds("0,m 1,m 2,m 3,m");
});

test("a file that cannot replace batches of an earlier onNewBytes is refused, and so is the rebuild", async () => {
  const feed = Feed.of(dropped("append", SCHEMA));
  const { lakegate } = feed;
  await feed.send("a.csv", "1,a");
  const refused = { exit: 1, message: expect.stringContaining("another source.onNewBytes") };
  lakegate.setContract("t", dropped("replace", SCHEMA));
  await lakegate.json("rebuild", "t");
  expect([await feed.send("a.csv", "2,b"), await feed.send("b.csv", "3,c")]).toMatchObject([refused, { exit: 0 }]);
  lakegate.setContract("t", dropped("snapshot", SCHEMA));
  expect(said(await lakegate.call("contract", "check"))).toContain("lakegate drop t --yes");
  expect(await lakegate.call("rebuild", "t")).toMatchObject({ status: 2 });
  expect(await feed.send("c.csv", "4,d")).toMatchObject(refused);
  await lakegate.json("drop", "t", "--yes");
  await feed.send("c.csv", "4,d");
  await feed.holds("4,d");
});
