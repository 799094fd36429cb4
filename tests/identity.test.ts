// Which rows a delivery adds and takes away, and that it says so.
import { mkdirSync, readdirSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { landedRequest } from "@lakegate/functions/pipeline/landed";
import { FolderStore } from "@lakegate/lake/stores/folder-store";
import { asMetadata, fromMetadata } from "@lakegate/lake/ledger/ingest-options";
import { openLake } from "@lakegate/lake/stores/zones";
import { Lakegate } from "./support/command";
import { parquet, scratch } from "./support/files";

const contract = (source: string, rest = "") =>
  `source: { kind: "dropped", ${source} }, schema: z.object({ n: z.int32() }), ${rest}`;

function project(source: string, rest = "") {
  const lakegate = Lakegate.withContracts({ t: contract(source, rest) });
  const write = (name: string, text: string) => {
    mkdirSync(dirname(join(lakegate.cwd, name)), { recursive: true });
    writeFileSync(join(lakegate.cwd, name), text);
    return name;
  };
  return {
    lakegate,
    write,
    drop: (name: string, n: number, ...flags: string[]) =>
      lakegate.record("ingest", "t", write(name, `n\n${n}\n`), ...flags),
    table: async () => (await lakegate.query("SELECT n FROM t ORDER BY n")).map(({ n }) => n),
  };
}

test("a known key takes its new bytes, and a third key is still a duplicate of whichever has them", async () => {
  const { drop, table } = project('onNewBytes: "replace"');
  await drop("a.csv", 0);
  await drop("b.csv", 999);
  expect(await drop("b.csv", 0)).toMatchObject({ batchId: "b.csv", rows: { published: 1, replaced: 1 } });
  expect(await table()).toEqual([0, 0]);
  expect((await drop("a.csv", 0)).reason).toBe("DUPLICATE");
  await drop("a.csv", 1);
  expect(await drop("c.csv", 0)).toMatchObject({ reason: "DUPLICATE", batchId: "b.csv" });
  expect(await table()).toEqual([0, 1]);
});

test("the same bytes under a new key count again only by source.sameBytes, and a repeat never does", async () => {
  const { lakegate, drop, table } = project('onNewBytes: "append"');
  await drop("mon.csv", 100);
  expect(await drop("tue.csv", 100)).toMatchObject({
    reason: "DUPLICATE",
    message: expect.stringContaining("source.sameBytes"),
  });
  const { stdout } = await lakegate.call("ingest", "t", "tue.csv", "--force");
  expect(stdout).toMatch(/reloaded 1 row[^]*replaced 1 row of mon.csv.*as many as before[^]*sameBytes/);
  expect(await table()).toEqual([100]);

  lakegate.setContract("t", contract('onNewBytes: "append", sameBytes: "load"'));
  const endings = [await drop("tue.csv", 100), await drop("tue.csv", 100), await drop("mon.csv", 100)];
  expect(endings.map(({ status }) => status)).toEqual(["published", "skipped", "skipped"]);
  await Promise.all([1, 2, 3].map(() => lakegate.json("ingest", "t", "mon.csv", "--as", "wed.csv")));
  expect(await table()).toEqual([100, 100, 100]);
});

test("the same name from another folder is warned of, and a folder or --as keeps both", async () => {
  const { lakegate, drop, write, table } = project('onNewBytes: "replace"');
  expect((await drop("in/eu/orders.csv", 1)).rows.replaced).toBe(0);
  expect((await drop("in/eu/orders.csv", 2)).warnings).toEqual([]);
  const { stdout } = await lakegate.call("ingest", "t", write("in/us/orders.csv", "n\n3\n4\n"));
  expect(stdout).toMatch(/replaced 1 row of orders.csv.*1 more.\nWarning: .*in\/us.*in\/eu.*--as/);
  expect((await drop("x/orders.csv", 5, "--as", "orders.csv")).warnings).toEqual([]);

  for (const marker of ["_SUCCESS", "eu/.orders.csv.crc", "eu_$folder$", "_temporary/0/a.csv", ".git/config"])
    write(`in/${marker}`, "x");
  write("in/_late.csv", "n\n6\n");
  const runs = await lakegate.json("ingest", "t", "in");
  expect(runs.map(({ batchId }) => batchId)).toEqual(["_late.csv", "eu/orders.csv", "us/orders.csv"]);
  expect(await lakegate.json("ingest", "t", "in/_SUCCESS", "in/eu_$folder$")).toEqual([]);
  expect(await table()).toEqual([2, 3, 4, 5, 6]);
  await lakegate.json("ingest", "t", dirname(dirname(write("all/eu/b.csv", "n\n8\n"))));
  expect((await drop("all/eu/b.csv", 9)).warnings).toEqual([expect.stringContaining("loaded before as eu/b.csv")]);
});

test("on AWS a marker starts no run, and the sender's options travel with the object", async () => {
  const home = scratch();
  const lake = openLake((zone) => new FolderStore(join(home, zone)));
  const started = [];
  for (const name of ["out/_SUCCESS", "out/.part-0.crc", "out_$folder$", "out/part-0"]) {
    const key = `landing/t/${name}`;
    const object = {
      key: encodeURI(key).replaceAll("$", "%24"),
      "version-id": await lake.raw.addVersion(key, __filename),
    };
    if (await landedRequest({ detail: { object } }, lake)) started.push(name);
  }
  expect(started).toEqual(["out/part-0"]);
  const sent = { engine: "spark", force: true, origin: { folder: "/données" } } as const;
  expect(fromMetadata(asMetadata(sent))).toEqual(sent);
  expect(fromMetadata({ lakegate: '{"engine":"auto","force":true,"dryRun":true}' })).toEqual({
    engine: "auto",
    force: false,
  });
});

test("one command's second snapshot says that it replaced the first", async () => {
  const { lakegate, write, drop, table } = project('onNewBytes: "snapshot"');
  expect((await drop("part-0.csv", 1)).warnings).toEqual([]);
  const runs = await lakegate.json("ingest", "t", "part-0.csv", write("part-1.csv", "n\n2\n"));
  expect(runs[1]).toMatchObject({
    rows: { replaced: 1 },
    warnings: [expect.stringContaining("part-1.csv replaced the rows of part-0.csv")],
  });
  expect(await table()).toEqual([2]);
});

test("a delivery of no rows is published where the contract allows it, and only there", async () => {
  const { lakegate, write, drop, table } = project(
    'onNewBytes: "snapshot"',
    'publish: ["curated", "delivered"], batchRules: [{ rule: "rowCount", min: 0 }]',
  );
  const empties = [
    write("a.csv", "n\n"),
    write("a.json", '{"data":[]}'),
    await parquet("SELECT 1 AS n, [1] AS other LIMIT 0"),
  ];
  for (const empty of empties) {
    await drop("full.csv", 1);
    expect(await lakegate.record("ingest", "t", empty)).toMatchObject({
      status: "published",
      rows: { published: 0, replaced: 1 },
    });
  }
  expect(await table()).toEqual([]);
  expect((await lakegate.json("verify")).map(({ ok }) => ok)).toEqual([true, true]);
  expect((await lakegate.record("validate", "t", write("b.csv", ""))).reason).toBe("EMPTY_FILE");
  lakegate.setContract("t", contract('onNewBytes: "snapshot"'));
  const { stdout } = await lakegate.call("validate", "t", ...empties);
  expect(stdout.match(/EMPTY_FILE\n.*min: 0/g)).toHaveLength(3);
});

test("verify names the catalog's missing and damaged files, and goes on past a table that it cannot read", async () => {
  const replace = 'onNewBytes: "replace"';
  const names = ["cut", "deleted", "fine", "unlinked", "unreadable"];
  const lakegate = Lakegate.withContracts(
    Object.fromEntries(
      names.map((name) => [name, contract(replace, name === "unreadable" ? 'publish: ["delivered"]' : "")]),
    ),
  );
  const file = join(scratch(), "a.csv");
  writeFileSync(file, "n\n1\n");
  for (const name of names) await lakegate.json("ingest", name, file);
  const inHome = (...parts: string[]) => join(lakegate.home, ...parts);
  for (const table of ["cut", "unreadable_delivered"])
    truncateSync(inHome("curated", table, readdirSync(inHome("curated", table))[0]!, "part-0.parquet"), 100);
  for (const folder of ["curated/deleted", "catalog/unlinked"]) rmSync(inHome(folder), { recursive: true });
  const { status, stdout } = await lakegate.call("verify");
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /damaged: .*curated\/cut\/.*part-0.parquet\n.*missing: .*curated\/deleted\/.*\nfine .* ok\n.*does not point.*\n.*cannot be read: .*part-0.parquet/,
  );
});
