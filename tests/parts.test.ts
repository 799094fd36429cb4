// Deliveries in parts, and columns from keys.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { WatchedFolder } from "@lakegate/targets/local/watched-folder";
import { Lakegate } from "./support/command";
import { scratch } from "./support/files";
import { textFile } from "./support/orders";

function project(source: string, more = "") {
  const lakegate = Lakegate.withContracts({
    t: `source: { kind: "dropped", ${source} }, schema: z.object({ n: z.int32(), ${more} }), batchRules: [{ rule: "rejectShare", max: 0.4 }]`,
  });
  const write = (files: Record<string, string>) => {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(lakegate.cwd, name)), { recursive: true });
      writeFileSync(join(lakegate.cwd, name), text);
    }
  };
  const table = async () =>
    (await lakegate.query("SELECT * EXCLUDE (_run_id) FROM t ORDER BY ALL")).map((row) => Object.values(row).join(" "));
  return { lakegate, write, table };
}
const IN_PARTS = 'onNewBytes: "replace", complete: "_SUCCESS"';
const DAY = "day: z.iso.date().meta({ fromPath: /day=([^/]+)/ })";

test("a folder is one batch, which waits for its marker and is published whole or not at all", async () => {
  const { lakegate, write, table } = project(IN_PARTS);
  write({ "out/part-0.csv": "n\n1\n2\n", "out/part-1.csv": "n\n3\nx\n", "out/.part-0.csv.crc": "x" });
  expect(await lakegate.call("ingest", "t", "out")).toMatchObject({
    status: 0,
    stdout: "",
    stderr: expect.stringContaining("wait for"),
  });
  write({ "out/_SUCCESS": "" });
  expect((await lakegate.record("validate", "t", "out")).rows).toEqual({ read: 4, passed: 3, rejected: 1 });
  expect(await lakegate.json("ingest", "t", "out")).toMatchObject([
    { batchId: "out/", rows: { published: 3 }, file: { parts: 2 } },
  ]);
  expect(await lakegate.json("rejects", "last")).toMatchObject([{ original: { _file: "out/part-1.csv", _row: "2" } }]);
  expect(await lakegate.json("ingest", "t", "out/_SUCCESS", "out/part-0.csv")).toMatchObject([{ reason: "DUPLICATE" }]);

  // Written again under new names, as Spark does, with one part that does not fit.
  rmSync(join(lakegate.cwd, "out"), { recursive: true });
  write({ "out/a.csv": "n\n4\n", "out/b.csv": "m\n5\n", "out/_SUCCESS": "" });
  expect(await lakegate.record("ingest", "t", "out")).toMatchObject({
    exit: 3,
    message: expect.stringMatching(/^out\/b.csv: /),
  });
  expect(await table()).toEqual(["1 out/", "2 out/", "3 out/"]);
  lakegate.setContract(
    "t",
    `source: { kind: "dropped", ${IN_PARTS} }, schema: z.object({ n: z.int32().meta({ aliases: ["m"] }) })`,
  );
  await lakegate.json("replay", "--quarantined", "t");
  expect(await table()).toEqual(["4 out/", "5 out/"]);
});

test("a marker that lands alone takes what its folder has in the raw zone, and warns of parts from before", async () => {
  const { lakegate, write, table } = project(IN_PARTS, DAY);
  write({ one: "n\n1\n", empty: "" });
  const drop = (file: string, key: string) => lakegate.json("ingest", "t", file, "--as", key);
  await drop("one", "x/day=2024-09-01/p");
  expect(await drop("empty", "x/_SUCCESS")).toMatchObject([{ warnings: [] }]);
  await drop("one", "x/day=2024-09-02/p");
  expect(await drop("empty", "x/_SUCCESS")).toMatchObject([
    { warnings: [expect.stringContaining("1 of the 2 parts")] },
  ]);
  expect(await table()).toEqual(["1 2024-09-01 x/", "1 2024-09-02 x/"]);
});

test("the same bytes under another value of the key are other rows", async () => {
  const { lakegate, write, table } = project('onNewBytes: "replace"', DAY);
  write(Object.fromEntries(["1/p", "2/p", "2/q"].map((name) => [`in/day=2024-09-0${name}.csv`, "n\n1\n"])));
  expect((await lakegate.json("ingest", "t", "in")).map(({ status }) => status)).toEqual([
    "published",
    "published",
    "skipped",
  ]);
  expect((await lakegate.record("ingest", "t", "in/day=2024-09-01/p.csv")).reason).toBe("DUPLICATE");
  expect(await table()).toEqual(["1 2024-09-01 day=2024-09-01/p.csv", "1 2024-09-02 day=2024-09-02/p.csv"]);
});

test("small files in one command end as they would one by one", async () => {
  const { lakegate, write, table } = project('onNewBytes: "append"');
  const texts = ["1", "2", "2", "x", "1", "3"];
  write(Object.fromEntries(texts.map((text, at) => [`in/${at}.csv`, `n\n${text}\n`])));
  const { status, stdout } = await lakegate.call("ingest", "t", "in");
  expect([status, stdout.match(/(?<=^t \d.csv: )\w+/gm)]).toEqual([
    3,
    ["published", "published", "skipped", "quarantined", "skipped", "published"],
  ]);
  expect((await table()).map((row) => row[0])).toEqual(["1", "2", "3"]);
});

test("a watched folder looks at few of the files that it has seen, and still finds each change", async () => {
  const folder = scratch();
  for (let n = 0; n < 2000; n++) writeFileSync(join(folder, `${n}.txt`), "a");
  let asked = 0;
  const seen = new Set<string>();
  const watched = new WatchedFolder(folder, (id) => ++asked > 0 && seen.has(id));
  const look = () =>
    Object.values(watched.look())
      .flat()
      .map(({ id, name }) => seen.add(id) && name)
      .sort();
  expect(look()).toHaveLength(2000);
  look();
  asked = 0;
  expect([look(), asked < 50]).toEqual([[], true]);
  mkdirSync(join(folder, "sub"));
  for (const name of ["1999.txt", "sub/new.txt", "new.tmp"]) writeFileSync(join(folder, name), "bb");
  await sleep(300);
  expect(look()).toEqual(["1999.txt", "sub/new.txt"]);
  watched.close();
});

test("a key that gives a column two values is warned of", async () => {
  const lakegate = Lakegate.withContracts({
    t: `source: { kind: "dropped", onNewBytes: "replace" }, schema: z.object({ n: z.int32(), ${DAY} })`,
  });
  const run = await lakegate.record(
    "ingest",
    "t",
    textFile("a.csv", "n\n1\n"),
    "--as",
    "day=2020-01-01/day=2024-01-01/a.csv",
  );
  expect(run.warnings).toEqual([expect.stringMatching(/gives day twice.*2024-01-01/)]);
});
