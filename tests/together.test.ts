// Features against each other: the smallest case of each kind, through the command.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { duck, scratch } from "./support/files";
import { textFile } from "./support/orders";
import { dropped, Feed } from "./support/tables";

const schema = (id = "z.string()", v = "z.string()", more = "") => `schema: z.object({ id: ${id}, v: ${v}${more} })`;
const keyed = (more = "", columns = schema()) => dropped("append", `${columns}, key: ["id"], ${more}`);
const text = async (feed: Feed, ...args: string[]) => Object.values(await feed.lakegate.call(...args)).join("\n");
const erase = (feed: Feed, where: string, ...flags: string[]) =>
  feed.lakegate.call("erase", "t", "--where", where, "--yes", ...flags);

async function keyedTwice(contract = keyed(), settings?: string): Promise<Feed> {
  const feed = Feed.of(contract, settings);
  await feed.send("d1.csv", "k,1");
  await feed.send("d2.csv", "k,2");
  return feed;
}

describe("an erasure", () => {
  test("works under a contract that keeps new columns, and is a failed run if it cannot search", async () => {
    const feed = Feed.of(dropped("replace", `${schema()}, drift: { newColumns: "keep" }`));
    await feed.send("a.csv", "ann-0001,a bob-0002,b cy-000003,c");
    expect(await erase(feed, "id=ann-0001")).toMatchObject({ status: 0 });
    await feed.holds("bob-0002,b cy-000003,c");

    const { runId } = await feed.send("b.csv", ",rejected dee,d");
    const rejects = join(feed.lakegate.home, "results/rejects", runId);
    writeFileSync(join(rejects, readdirSync(rejects)[0]!), "damaged");
    expect(await erase(feed, "id=bob-0002")).toMatchObject({ status: 1 });
    expect(await text(feed, "health", "--json")).toMatch(/"failures":\["\w/);
  });

  test.each([[["erase", "t", "--where", "id=ann-0001", "--yes", "--raw"]], [["drop", "t", "--yes"]]])(
    "and a drop reach a table that the contract no longer names: %j",
    async (command) => {
      for (const rebuilds of [true, false]) {
        const feed = Feed.of(dropped("replace", schema()));
        await feed.send("a.csv", "ann-0001,a bob,b");
        feed.lakegate.setContract("t", dropped("replace", `${schema()}, publish: ["delivered"]`));
        await (rebuilds ? feed.lakegate.json("rebuild", "t") : feed.send("b.csv", "cy,c"));
        await feed.lakegate.json(...command);
        expect(readFileSync(join(feed.lakegate.home, "warehouse.duckdb"), "latin1")).not.toContain("ann-0001");
        expect(await text(feed, "query", "FROM t")).not.toContain("ann-0001");
        await feed.lakegate.json("verify");
      }
    },
  );

  test.each([
    ["an alias", 'aliases: ["Mail"]', "a.csv", "id,Mail\nann,ann-0001\nbob,b\n"],
    ["a path", 'path: "to.mail"', "a.jsonl", '{"id":"ann","to":{"mail":"ann-0001"}}\n{"id":"bob","to":{"mail":"b"}}\n'],
  ])("is not undone by giving up %s", async (_, meta, name, content) => {
    const feed = Feed.of(dropped("replace", schema(undefined, `z.string().nullish().meta({ ${meta} })`)));
    const file = textFile(name, content);
    await feed.lakegate.json("ingest", "t", file);
    await erase(feed, "v=ann-0001");
    feed.lakegate.setContract("t", dropped("replace", `version: 2, ${schema(undefined, "z.string().nullish()")}`));
    for (const command of [
      ["validate", "t", file],
      ["ingest", "t", file],
      ["rebuild", "t"],
    ])
      expect(await text(feed, ...command)).toMatch(/^3\n[^]*erased by v, which the file has under/);
    await feed.holds("bob,b");
    await feed.lakegate.json("ingest", "t", textFile("b.csv", "id\ncy\n"));
  });

  test("is not undone by giving up an alias that came after it", async () => {
    const contract = (aliases: string) =>
      dropped("replace", schema(undefined, `z.string().nullish().meta({ aliases: [${aliases}] })`));
    const feed = Feed.of(contract(""));
    await feed.send("a.csv", "ann,ann-0001 bob,b");
    await erase(feed, "v=ann-0001");
    feed.lakegate.setContract("t", contract('"Mail"'));
    await feed.lakegate.json("ingest", "t", textFile("b.csv", "id,Mail\nann,ann-0001\n"));
    feed.lakegate.setContract("t", contract(""));
    expect(await text(feed, "rebuild", "t")).toMatch(/^3\n[^]*erased by v, which the file has under "Mail"/);
    await feed.holds("bob,b");
  });

  test("needs its column, and each check says so before a load fails", async () => {
    const feed = Feed.of(dropped("replace", schema()));
    await feed.send("a.csv", "ann,ann-0001 bob,b");
    feed.lakegate.setContract("t", dropped("replace", "version: 2, schema: z.object({ id: z.string() })"));
    const file = textFile("b.csv", "id\ncy\n");
    for (const [status, ...command] of [
      ["0", "erase", "t", "--where", "v=ann-0001", "--yes"],
      ["2", "contract", "check"],
      ["2", "validate", "t", file],
      ["1", "ingest", "t", file],
    ])
      expect(await text(feed, ...command)).toMatch(new RegExp(`^${status}\n[^]*erased by v, which the contract lacks`));
  });

  test("of a key's row gives its place to the row before it in the same file", async () => {
    const feed = Feed.of(keyed());
    await feed.send("a.csv", "k,bob j,cy k,ann-0001");
    await erase(feed, "v=ann-0001");
    await feed.holds("j,cy k,bob");
    await feed.send("b.csv", "j,cy");
    await feed.lakegate.json("rollback", "last");
    await feed.holds("j,cy k,bob");
  });

  test("holds for every spelling that the column read, once it is text", async () => {
    const feed = Feed.of(dropped("replace", schema("z.int32()")));
    await feed.send("a.csv", "00123456,a +123456,b 7,c");
    await erase(feed, "id=123456");
    feed.lakegate.setContract("t", dropped("replace", schema()));
    await feed.lakegate.json("rebuild", "t");
    await feed.holds("7,c");
    expect(await feed.lakegate.record("erase", "t", "--where", "id=123456", "--yes", "--raw")).toMatchObject({
      deleted: [{ key: "landing/t/a.csv" }],
    });
  });

  test("reaches a version from before a rebuild, which read the value otherwise", async () => {
    const feed = Feed.of(dropped("replace", schema("z.int32()")));
    await feed.send("a.csv", "00123456,ann 7,cy");
    feed.lakegate.setContract("t", dropped("replace", schema()));
    await feed.lakegate.json("rebuild", "t");
    await erase(feed, "id=00123456");
    const stored = `read_parquet('${feed.lakegate.home}/curated/**/*.parquet', union_by_name = true, filename = true)`;
    expect(await duck(`SELECT DISTINCT v FROM ${stored} WHERE filename NOT LIKE '%_deliveries/%'`)).toEqual([
      { v: "cy" },
    ]);
  });
});

test("a mask reaches the rejects of what was dropped", async () => {
  const feed = Feed.of(dropped("replace", schema("z.int32()")));
  feed.lakegate.env.LAKEGATE_HASH_KEY = "key";
  const first = await feed.send("a.csv", "x,ann@example.com 1,bob@example.com");
  const { runId } = await feed.lakegate.record("drop", "t", "--yes");
  feed.lakegate.setContract("t", dropped("replace", schema("z.int32()", 'z.string().meta({ mask: "hash" })')));
  await feed.lakegate.json("rollback", runId);
  expect(await feed.lakegate.json("rejects", "last")).toHaveLength(1);
  for (const run of ["last", first.runId]) expect(await text(feed, "rejects", run)).not.toContain("ann@");
});

describe("a delivery keeps its place in a keyed table", () => {
  test("when it is sent again under a new contract", async () => {
    const feed = await keyedTwice();
    feed.lakegate.setContract("t", keyed("", schema(undefined, undefined, ", w: z.string().optional()")));
    expect(await feed.send("d1.csv", "k,1")).toMatchObject({ status: "published" });
    await feed.holds("k,2");
  });

  describe.each(["append", "replace"])("under %s, when it did not load and is sent again", (mode) => {
    const contract = (v: string) => dropped(mode, `${schema(undefined, v)}, key: ["id"]`);
    async function turnedAway() {
      const feed = Feed.of(contract('z.enum(["2"])'));
      const first = await feed.send("d1.csv", "k,1");
      await feed.send("d2.csv", "k,2");
      return { feed, first, mend: () => feed.lakegate.setContract("t", contract('z.enum(["1", "2"])')) };
    }

    test("however often it was turned away", async () => {
      const { feed, first, mend } = await turnedAway();
      expect([first.status, (await feed.send("d1.csv", "k,1")).status]).toEqual(["quarantined", "quarantined"]);
      mend();
      expect((await feed.send("d1.csv", "k,1")).warnings).toEqual([
        expect.stringContaining(`first came in run ${first.runId}`),
      ]);
      await feed.holds("k,2");
      await feed.lakegate.json("rebuild", "t");
      await feed.holds("k,2");
    });

    test("unless the table was dropped since", async () => {
      const { feed, mend } = await turnedAway();
      await feed.lakegate.json("drop", "t", "--yes");
      mend();
      await feed.send("d2.csv", "k,2");
      await feed.send("d1.csv", "k,1");
      await feed.holds("k,1");
    });

    test.each(["withdrawn", "loaded and rolled back"])("unless it was %s", async (how) => {
      const { feed, first, mend } = await turnedAway();
      mend();
      await feed.lakegate.json("rollback", (how === "withdrawn" ? first : await feed.send("d1.csv", "k,1")).runId);
      await feed.send("d1.csv", "k,1");
      await feed.holds("k,1");
    });
  });

  test("and nothing is said of that while no other has come", async () => {
    const feed = Feed.of(keyed("", schema(undefined, 'z.enum(["1"])')));
    await feed.send("d1.csv", "k,1");
    await feed.send("d2.csv", "k,2");
    feed.lakegate.setContract("t", keyed());
    expect(await feed.send("d2.csv", "k,2")).toMatchObject({ status: "published", warnings: [] });
    await feed.holds("k,2");
  });

  test("when it failed for want of the key of a mask", async () => {
    const feed = Feed.of(keyed("", schema(undefined, undefined, ', m: z.string().meta({ mask: "hash" }).nullish()')));
    expect(await feed.send("d1.csv", "k,1")).toMatchObject({ status: "failed" });
    feed.lakegate.setContract("t", keyed());
    await feed.send("d2.csv", "k,2");
    await feed.send("d1.csv", "k,1");
    await feed.holds("k,2");
  });

  test("when it is forced, as its raw file has expired, and then rebuilt", async () => {
    const feed = await keyedTwice(keyed("keep: { rawDays: 0 }"));
    await feed.lakegate.json("upkeep");
    for (const [name, rows] of [
      ["d2.csv", "k,2"],
      ["d1.csv", "k,1"],
    ])
      await feed.send(name!, rows!, "--force");
    await feed.holds("k,2");
    await feed.lakegate.json("rebuild", "t");
    await feed.holds("k,2");
  });

  test("when its parent has caught up", async () => {
    const feed = Feed.of(keyed("", schema(undefined, 'z.string().meta({ references: "p.id" })')));
    feed.lakegate.setContract("p", dropped("replace", schema()));
    const parent = new Feed(feed.lakegate, "p");
    await parent.send("p.csv", "1,x 2,x");
    await feed.send("d1.csv", "k,1 j,3");
    await feed.send("d2.csv", "k,2");
    await parent.send("q.csv", "3,x");
    await feed.send("d1.csv", "k,1 j,3");
    await feed.holds("j,3 k,2");
  });

  test("when it is a month that comes late", async () => {
    const source = 'source: { kind: "monthly", url: "https://example.invalid/{year}-{month}.csv", firstYear: 2020 }';
    const [feed, folder] = [Feed.of(`${source}, ${schema()}, key: ["id"]`), scratch()];
    for (const months of [[1, 3], [2]]) {
      for (const month of months) writeFileSync(join(folder, `2024-0${month}.csv`), `id,v\nk,${month}\n`);
      await feed.lakegate.call("run", "t", "--from", "2024-01", "--to", "2024-03", "--source", folder);
    }
    expect(await feed.lakegate.json("history", "t")).toHaveLength(3);
    await feed.holds("k,3");
  });

  test("when its bytes come under a new name, and the warning says so", async () => {
    const feed = await keyedTwice();
    expect((await feed.send("d3.csv", "k,1")).warnings.join()).toMatch(/later delivery .* stays .*sameBytes/);
    await feed.holds("k,2");
  });
});

test("verify finds rows that are stored in the wrong order, though the table follows them, and a rebuild mends that", async () => {
  const feed = await keyedTwice(keyed());
  const { lakegate } = feed;
  await duck(
    `ATTACH '${lakegate.home}/warehouse.duckdb' AS w; UPDATE w._t_rows SET _delivery_order = '9' WHERE v = '1'; DETACH w`,
  );
  await feed.send("d3.csv", "k,3");
  expect(await feed.rows()).toBe("k,1");
  expect(await text(feed, "verify")).toMatch(/^1\n[^]*lakegate rebuild t/);
  await lakegate.json("rebuild", "t");
  await feed.holds("k,3");
});

test("verify finds a keyed row with another value than its batch has", async () => {
  const feed = await keyedTwice();
  await duck(`ATTACH '${feed.lakegate.home}/warehouse.duckdb' AS w; UPDATE w.t SET v = 'other'; DETACH w`);
  expect(await text(feed, "verify")).toMatch(/^1\n[^]*not the latest of each key/);
});

test("the rollback of a reload says that the file still stands, and how to take that back", async () => {
  const feed = Feed.of(dropped("replace", schema()));
  await feed.send("a.csv", "k,good");
  const { runId } = await feed.send("a.csv", "k,wrong");
  await feed.send("a.csv", "k,wrong", "--force");
  expect((await feed.lakegate.record("rollback", "last")).warnings).toEqual([
    expect.stringContaining(`rollback ${runId}`),
  ]);
  expect(await feed.lakegate.record("rollback", runId)).toMatchObject({ warnings: [] });
  await feed.holds("k,good");
});

test("a delete needs only its key and what deleteWhen reads", async () => {
  const feed = Feed.of(keyed(`deleteWhen: "op = 'D'"`, schema(undefined, "z.int32().min(1)", ", op: z.string()")));
  for (const rows of ["a,U,1\nb,U,2", "a,D,\nc,U,3\nd,U,"])
    await feed.lakegate.json("ingest", "t", textFile("d.csv", `id,op,v\n${rows}\n`));
  await feed.holds("b,2 c,3");
});

test("a drop says first that it cannot be taken back", async () => {
  const feed = await keyedTwice(keyed("keep: { rawDays: 0 }"));
  expect(await text(feed, "drop", "t")).not.toContain("cannot be taken back");
  await feed.lakegate.json("upkeep");
  for (const flags of [[], ["--yes"]]) {
    const said = await text(feed, "drop", "t", ...flags);
    expect(said).toContain("This drop cannot be taken back");
    expect(said).not.toMatch(/ke(ep|pt) its raw files/);
  }
});

test.each(["replace", "snapshot"])("a replay under %s does not blame the command that sent the files", async (mode) => {
  const feed = Feed.of(dropped(mode, schema("z.int32()")));
  await feed.lakegate.call("ingest", "t", textFile("a.csv", "id,v\nx,1\n"), textFile("b.csv", "id,v\ny,2\n"));
  feed.lakegate.setContract("t", dropped(mode, schema()));
  expect(await text(feed, "replay", "--quarantined", "t")).not.toContain("the same command gave");
  expect(await feed.rows()).toContain("y,2");
});

test("a rebuild keeps the warning about another folder, and its rejects name their files", async () => {
  const feed = Feed.of(dropped("replace", schema("z.int32()")));
  const root = scratch();
  const send = (path: string, rows: string) => {
    mkdirSync(join(root, path, ".."), { recursive: true });
    writeFileSync(join(root, path), `id,v\n${rows}\n`);
    return feed.lakegate.record("ingest", "t", join(root, path));
  };
  await send("b/1.csv", "1,a\nx,a");
  await send("b/2.csv", "2,a\ny,a");
  await feed.lakegate.json("rebuild", "t");
  expect(await feed.lakegate.json("rejects", "last")).toMatchObject([
    { position: 2, original: { _file: "1.csv", id: "x" } },
    { position: 2, original: { _file: "2.csv", id: "y" } },
  ]);
  expect((await send("c/1.csv", "3,a")).warnings.join()).toMatch(/came from .*c, and replaced the 1.csv from .*b\./);
});

test("a quarantined delivery is withdrawn: health and replay forget it, and its raw file stays", async () => {
  const feed = Feed.of(dropped("replace", schema("z.int32()")));
  const { lakegate } = feed;
  await feed.send("a.csv", "1,a");
  const { runId, file } = await feed.send("a.csv", "x,b");
  expect(await lakegate.record("rollback", runId, "--dry-run")).toMatchObject({ reason: "DRY_RUN" });
  expect(await lakegate.record("health", "t")).toMatchObject({ ok: false, quarantines: [runId] });
  expect(await text(feed, "rollback", runId)).toContain("withdrew a.csv");
  expect(await text(feed, "rollback", runId)).toMatch(/^2\n[^]*already withdrawn/);
  expect(await text(feed, "rollback", "last")).toMatch(/^2\n[^]*is a withdrawal/);
  expect(await lakegate.record("health", "t")).toMatchObject({ ok: true });
  lakegate.setContract("t", dropped("replace", schema("z.int32()", "z.string().min(1)")));
  expect(await lakegate.json("replay", "--quarantined", "t")).toEqual([]);
  expect(readFileSync(join(lakegate.home, "raw", file.key), "utf8")).toContain("x,b");
  await feed.holds("1,a");
});
