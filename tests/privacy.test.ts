import { createHmac } from "node:crypto";
import { statSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { missingJava } from "@lakegate/targets/local/spark";
import { jsonLines, Lakegate } from "./support/command";
import { duck, scratch } from "./support/files";
import { describeNeeding } from "./support/needs";
import { textFile } from "./support/orders";
import { filesHolding } from "./support/search";
import { dropped, Feed } from "./support/tables";

const ENGINES = ["duckdb", ...(missingJava() ? [] : ["spark"])];
const [WHO, KEY] = ["zelda@example.com", "a key"];
const hash = (text: string) => createHmac("sha256", KEY).update(text).digest("hex");
const schema = (meta = "") => `schema: z.object({ id: z.int32().min(0), v: z.string().toLowerCase().max(30)${meta} })`;
const MASKED = schema('.meta({ mask: "hash" })');
const BOTH = 'publish: ["curated", "delivered"]';
const outside = async ({ home }: Lakegate, text = WHO) =>
  (await filesHolding(home, text)).filter((name) => !/^(raw|quarantine)\//.test(name));

function feedOf(contract: string, settings?: string): Feed {
  const feed = Feed.of(contract, settings);
  feed.lakegate.env.LAKEGATE_HASH_KEY = KEY;
  return feed;
}

test.each(ENGINES)(
  "a masked value is judged in clear, and is stored only in raw and quarantine, on %s",
  async (engine) => {
    const feed = feedOf(
      dropped("replace", `${MASKED}, ${BOTH}, batchRules: [{ rule: "pattern", column: "v", pattern: /@/ }]`),
    );
    const { lakegate } = feed;
    const run = await feed.send(
      "a.csv",
      `1,${WHO.toUpperCase()} -2,${WHO} ${WHO},3,x 4,${WHO}${WHO}`,
      "--engine",
      engine,
    );
    expect(run.rows).toMatchObject({ published: 1, rejected: 3 });
    await feed.holds(`1,${hash(WHO)}`);
    expect((await lakegate.json("rejects", run.runId))[0].original).toEqual({ id: "-2", v: hash(WHO) });
    expect(await lakegate.record("ingest", "t", textFile("b.csv", `5,${WHO}\n6,x\n`))).toMatchObject({
      reason: "MISSING_COLUMNS",
    });
    expect([
      await outside(lakegate),
      await outside(lakegate, WHO.toUpperCase()),
      await filesHolding(lakegate.home, KEY),
    ]).toEqual([[], [], []]);
    await lakegate.json("quality", "t");
  },
);

test("a mask needs its key, and the same key, and a rebuild under a new mask leaves nothing in clear", async () => {
  const feed = feedOf(dropped("replace", schema()));
  const { lakegate } = feed;
  await feed.send("a.csv", `1,${WHO} -1,${WHO}`);
  await feed.send("a.csv", `2,${WHO} -2,${WHO}`);
  expect(await outside(lakegate)).toContain("warehouse.duckdb");
  lakegate.setContract("t", dropped("replace", MASKED));
  await lakegate.json("rebuild", "t");
  expect(await outside(lakegate)).toEqual([]);
  for (const [key, words] of [
    [undefined, "set LAKEGATE_HASH_KEY"],
    ["another", "another key"],
  ] as const) {
    lakegate.env.LAKEGATE_HASH_KEY = key;
    expect(await feed.send("b.csv", "3,c")).toMatchObject({ exit: 1, message: expect.stringContaining(words) });
  }
  expect(await lakegate.call("erase", "t", "--where", `v=${WHO}`, "--yes")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("another key"),
  });
  await feed.holds(`2,${hash(WHO)}`);
});

test.each([
  ["plain", `${schema()}, ${BOTH}`, (text: string) => text],
  ["keyed and masked", `${MASKED}, key: ["id"]`, hash],
])("an erased value is only where the command says, and does not come back: %s", async (_, contract, stored) => {
  const feed = feedOf(
    dropped("replace", `${contract}, batchRules: [{ rule: "unique", columns: ["v"], severity: "warn" }]`),
  );
  const { lakegate } = feed;
  await feed.send("a.csv", `1,${WHO} 2,b`);
  const second = await feed.send("a.csv", `3,${WHO} 4,d -5,${WHO} 6,x,${WHO}`);
  await feed.send("b.csv", `7,${WHO}`);
  await feed.send("c.csv", "8,h");
  await lakegate.call("ingest", "t", textFile("d.csv", `other\n${WHO}\n`));
  const erase = ["erase", "t", "--where", `v=${WHO.toUpperCase()}`];
  expect((await lakegate.record(...erase)).found).toEqual(
    expect.arrayContaining([
      { place: "t", rows: 2 },
      { place: "rejects", rows: 1 },
    ]),
  );
  expect(await feed.rows()).toContain(stored(WHO));

  const { rows, remaining } = await lakegate.record(...erase, "--yes");
  expect(rows.erased).toBe(2);
  await feed.holds(`4,${stored("d")} 8,${stored("h")}`);
  const listed = remaining.flatMap(({ zone, key, versionId }: any) => [
    `${zone}/${key}`,
    `${zone}/versions/${key}/${versionId}`,
  ]);
  const left = await filesHolding(lakegate.home, WHO);
  expect([
    left.length > 4,
    left.filter((name) => !listed.includes(name)),
    await outside(lakegate, stored(WHO)),
  ]).toEqual([true, [], []]);

  expect((await lakegate.record("rollback", second.runId)).rows).toMatchObject({ published: 1, erased: 1 });
  expect((await lakegate.record("rebuild", "t")).rows).toMatchObject({ published: 2, erased: 2 });
  expect((await feed.send("e.csv", `9,${WHO} 10,j`, "--engine", ENGINES.at(-1)!)).rows).toMatchObject({
    read: 2,
    published: 1,
    erased: 1,
  });
  expect(await outside(lakegate, stored(WHO))).toEqual([]);
  await lakegate.json(...erase, "--yes", "--raw");
  expect(await filesHolding(lakegate.home, WHO)).toEqual([]);
  await feed.holds(`2,${stored("b")} 8,${stored("h")} 10,${stored("j")}`);
  expect(await lakegate.call("rebuild", "t")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("raw/landing/t/a.csv has expired, or was erased"),
  });
});

test("a value is found in files of any spelling that never loaded, and a short one is not taken for another number", async () => {
  const feed = feedOf(dropped("replace", "schema: z.object({ id: z.int32(), v: z.string(), n: z.int32() })"));
  const { lakegate } = feed;
  const who = "zoë@example.com";
  const table = join(scratch(), "renamed.parquet");
  await duck(`COPY (SELECT 5 AS id, '${who}' AS mail) TO '${table}' (COMPRESSION zstd)`);
  const files = {
    "escaped.json": '{"id":5,"mail":"zo\\u00eb@example.com"}',
    "latin.csv": Buffer.from(`id,v\n5,${who}\n`, "latin1"),
    "packed.csv.gz": gzipSync(`id,mail\n5,${who}\n`),
    "bare.csv": `5,${who},4\n6,x,4\n`,
    "amount.csv": "id,n\n50,1\n",
    "doubt.csv": `a,b\n1,mary.${who}\n`,
    "swapped.csv": `id,v,n\n${who},x,2\n7,y,2\n`,
  };
  await lakegate.call("ingest", "t", table, ...Object.entries(files).map(([name, text]) => textFile(name, text)));
  const inRaw = (list: any[]) =>
    list
      .filter(({ zone }) => zone === "raw")
      .map(({ key, holds }) => `${basename(key)} ${holds}`)
      .sort();
  const short = await lakegate.record("erase", "t", "--where", "id=1", "--yes", "--raw");
  expect([short.deleted, inRaw(short.remaining)]).toEqual([[], ["doubt.csv perhaps"]]);

  const { deleted, remaining, elsewhere } = await lakegate.record(
    "erase",
    "t",
    "--where",
    `v=${who}`,
    "--yes",
    "--raw",
  );
  expect([inRaw(deleted), inRaw(remaining), elsewhere]).toEqual([
    ["bare.csv", "escaped.json", "latin.csv", "packed.csv.gz", "renamed.parquet"].map((name) => `${name} yes`),
    ["swapped.csv in another column"],
    [expect.stringContaining("1 row of rejects")],
  ]);
  expect(await outside(lakegate, `"${who}`)).toEqual([expect.stringContaining("results/rejects/")]);
  expect(jsonLines((await lakegate.call("replay", "--quarantined", "t", "--json")).stdout)).toHaveLength(2);
  expect(await lakegate.call("erase", "t", "--where", "id=7", "--where", "n=3")).toMatchObject({ status: 2 });
});

test("an erased value stays out when its column comes to be cased differently", async () => {
  const [asSent, lower] = [schema().replace(".toLowerCase()", ""), schema()].map((one) => dropped("replace", one));
  const feed = feedOf(asSent!);
  const { lakegate } = feed;
  await feed.send("a.csv", "1,Ann 2,Bob 3,Cy");
  for (const [value, next] of [
    ["Ann", lower],
    ["Bob", asSent],
  ]) {
    await lakegate.json("erase", "t", "--where", `v=${value}`, "--yes");
    lakegate.setContract("t", next!);
    await lakegate.json("rebuild", "t");
  }
  await feed.holds("3,Cy");
});

describeNeeding("tables that Spark writes", missingJava(), () => {
  const layers = 'lakehouse: { silver: { key: ["id"] }, gold: { groupBy: ["v"], measures: { n: { count: "id" } } } }';
  const stream = 'publish: ["stream"], input: { decimalMark: ".", dateOrder: "day-first" }';
  test.each([
    ["t_silver", layers],
    ["t", stream],
  ])("%s is masked, and erased from with all its past", async (table, kind) => {
    const feed = feedOf(dropped("append", `${MASKED}, ${kind}`));
    const { lakegate } = feed;
    await feed.send("a.csv", `1,${WHO} 2,b -3,${WHO}`);
    expect([await outside(lakegate), (await outside(lakegate, hash(WHO))).length > 1]).toEqual([[], true]);
    expect((await lakegate.record("erase", "t", "--where", `v=${WHO}`, "--yes")).rows).toMatchObject({ erased: 1 });
    expect((await feed.send("b.csv", `4,${WHO} 5,e`)).rows).toMatchObject({ published: 1, erased: 1 });
    expect([await feed.rows(table), await outside(lakegate, hash(WHO))]).toEqual([`2,${hash("b")} 5,${hash("e")}`, []]);
    await lakegate.json("verify");
    lakegate.env.LAKEGATE_HASH_KEY = "another";
    expect(await feed.send("c.csv", "6,f")).toMatchObject({ exit: 1, message: expect.stringContaining("another key") });
  });
});

test("retention frees what is past its days, and no row; the same bytes are stored once", async () => {
  const feed = feedOf(
    dropped("replace", `${schema()}, keep: { rejectsDays: 30 }`),
    "{ keep: { rawDays: 0, quarantineDays: 0, rejectsDays: 0 } }",
  );
  const { lakegate } = feed;
  for (let times = 0; times < 3; times++) await feed.send("a.csv", "1,first");
  const inodes = (await filesHolding(join(lakegate.home, "raw"), "1,first")).map(
    (name) => statSync(join(lakegate.home, "raw", name)).ino,
  );
  expect([inodes.length, new Set(inodes).size]).toEqual([4, 1]);
  const run = await feed.send("a.csv", "2,second -1,rejected");
  await feed.send("b.csv", "-1,quarantined");

  const freed = [
    { zone: "raw", files: 5 },
    { zone: "quarantine", files: 2 },
  ];
  expect(await lakegate.json("upkeep", "--dry-run")).toMatchObject(freed);
  expect(await lakegate.json("upkeep")).toMatchObject(freed);
  expect([await lakegate.json("upkeep"), await filesHolding(join(lakegate.home, "raw"), "id,v")]).toEqual([[], []]);
  expect(await lakegate.call("rollback", run.runId)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("raw/landing/t/a.csv has expired"),
  });
  expect(await lakegate.json("rejects", run.runId)).toHaveLength(1);
  await lakegate.json("health");
  await feed.holds("2,second");
});
