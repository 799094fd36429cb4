import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Lakegate } from "./support/command";
import { GOLDEN, LATE, ordersCsv, textFile } from "./support/orders";

const drop = (lakegate: Lakegate, dataset: string, name: string, text: string, ...flags: string[]) =>
  lakegate.record("ingest", dataset, textFile(name, text), ...flags);
const batches = async (lakegate: Lakegate, table: string) =>
  Object.fromEntries(
    (await lakegate.query(`SELECT _batch_id AS id, count(*) AS n FROM ${table} GROUP BY 1`)).map(({ id, n }) => [
      id,
      n,
    ]),
  );
const things = (onNewBytes: string, rest = "") =>
  `source: { kind: "dropped", onNewBytes: "${onNewBytes}" }, schema: z.object({ n: z.int32().positive() }), ${rest}`;

test("the golden files end as they should, and each step is counted", async () => {
  const lakegate = Lakegate.withContracts({ ticks: LATE.contract });
  lakegate.shipContracts("orders");
  const { status, stdout } = await lakegate.call(
    "ingest",
    "orders",
    "--json",
    ...GOLDEN.map(({ name, text }) => textFile(name, text)),
  );
  const runs = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect({ status, runs }).toMatchObject({ status: 3, runs: GOLDEN.map(({ ending }) => ending) });
  const late = await drop(lakegate, "ticks", "late.csv", LATE.text);
  expect(late).toMatchObject(LATE.ending);
  expect(await batches(lakegate, "orders")).toEqual({ [GOLDEN[0]!.name]: 9 });
  expect(readFileSync(join(lakegate.home, "quarantine/orders", runs[3].runId, "file/malformed.csv"), "utf8")).toBe(
    GOLDEN[3]!.text,
  );
  const metrics = async ({ runId }: any) =>
    (await lakegate.json("logs", runId)).filter(({ step }) => step === "Metric").map(({ message }) => message);
  expect(await metrics(runs[0])).toEqual([
    "ValidationPassed",
    "TransformSucceeded",
    "DQPassed",
    "RowsPublished 9",
    "RowsRejected 1",
    "RulesBroken 1",
  ]);
  expect(await metrics(runs[1])).toEqual([
    "ValidationFailed",
    "RowsPublished 0",
    "RowsRejected 0",
    "RulesBroken 0",
    "Quarantined",
  ]);
  expect(await metrics(late)).toEqual([
    "ValidationPassed",
    "TransformSucceeded",
    "DQFailed",
    "RowsPublished 0",
    expect.stringMatching(/^RowsRejected/),
    expect.stringMatching(/^RulesBroken [1-9]/),
    "Quarantined",
  ]);
});

test("new bytes replace their key's rows, an earlier version comes back, and raw keeps every version", async () => {
  const lakegate = new Lakegate();
  const [first, second] = [ordersCsv("a", 2), ordersCsv("b", 3)];
  const run = await drop(lakegate, "orders", "a.csv", first);
  await drop(lakegate, "orders", "a.csv", second);
  expect(await drop(lakegate, "orders", "copy.csv", second, "--force")).toMatchObject({
    status: "published",
    batchId: "a.csv",
  });
  expect(await batches(lakegate, "orders")).toEqual({ "a.csv": 3 });
  expect(await drop(lakegate, "orders", "a.csv", first)).toMatchObject({ status: "published" });
  expect(await drop(lakegate, "orders", "b.csv", second)).toMatchObject({ status: "published" });
  expect(await batches(lakegate, "orders")).toEqual({ "a.csv": 2, "b.csv": 3 });
  expect(await drop(lakegate, "orders", "b.csv", first)).toMatchObject({
    status: "published",
    rows: { published: 2, replaced: 3 },
    warnings: expect.arrayContaining([expect.stringContaining("also came as a.csv")]),
  });
  expect(await batches(lakegate, "orders")).toEqual({ "a.csv": 2, "b.csv": 2 });
  expect(readFileSync(join(lakegate.home, "raw/versions", run.file.key, run.file.versionId), "utf8")).toBe(first);
});

test.each([
  ["append", [1, 2, 3]],
  ["snapshot", [3]],
])("under %s, three deliveries leave %j", async (onNewBytes, rows) => {
  const lakegate = Lakegate.withContracts({ things: things(onNewBytes) });
  await lakegate.json(
    "ingest",
    "things",
    textFile("a.csv", "n\n1\n"),
    textFile("a.csv", "n\n2\n"),
    textFile("b.csv", "n\n3\n"),
    textFile("c.csv", "n\n3\n"),
  );
  expect((await lakegate.query("SELECT n FROM things ORDER BY n")).map(({ n }) => n)).toEqual(rows);
});

test("the same bytes under three names at once are loaded once", async () => {
  const lakegate = new Lakegate();
  const runs = await Promise.all(
    ["a", "b", "c"].map((name) => drop(lakegate, "orders", `${name}.csv`, ordersCsv("a", 4))),
  );
  expect(runs.map(({ exit }) => exit)).toEqual([0, 0, 0]);
  expect(await lakegate.json("verify", "orders")).toMatchObject([{ rows: 4, ok: true }]);
});

test("a new column is kept with a warning, a reject is shown as typed, and a repeated id quarantines", async () => {
  const lakegate = new Lakegate();
  const rows = ["1", "2", "3", "4"].map((id) => `${id};1.234,50;eur;13.09.2024 10:00;web`);
  const text = ["Order ID;Amount;Currency;Event TS;Channel", ...rows, "5;-1.234,50;eur;13.09.2024 10:00;shop"].join(
    "\r\n",
  );
  const run = await drop(lakegate, "orders", "export.CSV", text);
  expect(run).toMatchObject({
    status: "published",
    warnings: expect.arrayContaining([expect.stringContaining("_extra: Channel")]),
  });
  expect(await lakegate.query("SELECT DISTINCT amount, currency, event_ts, _extra FROM orders")).toEqual([
    { amount: 1234.5, currency: "EUR", event_ts: "2024-09-13 10:00:00", _extra: '{"Channel":"web"}' },
  ]);
  expect(await lakegate.json("rejects", "last")).toMatchObject([
    { position: 5, rules: ["amount >= 0"], original: { Amount: "-1.234,50" } },
  ]);
  expect(await drop(lakegate, "orders", "twice.csv", ordersCsv("a", 3, "a0,,1,USD,2024-09-01,"))).toMatchObject({
    reason: "DATA_QUALITY_FAILURE",
    message: expect.stringMatching(/order_id is unique.*1 repeat, such as "a0"/),
  });
});

test.each([[["delivered"]], [["curated", "delivered"]]])(
  "publish: %j gives the passing rows as they came",
  async (publish) => {
    const lakegate = Lakegate.withContracts({ things: things("replace", `publish: ${JSON.stringify(publish)}`) });
    await drop(lakegate, "things", "a.csv", "n\n9\n");
    await drop(lakegate, "things", "a.csv", "n,other\n007,x\n-1,y\n");
    expect(await lakegate.query("SELECT n, _extra, _position FROM things_delivered")).toEqual([
      { n: "007", _extra: '{"other":"x"}', _position: 1 },
    ]);
    expect((await lakegate.json("verify")).map(({ table, ok }) => [table, ok])).toEqual(
      publish.map((kind) => [kind === "curated" ? "things" : "things_delivered", true]),
    );
  },
);

test.each([
  [["ingest", "orders", "no-such.csv"], /no file no-such.csv/],
  [["ingest", "orders", "docs", "--as", "a.csv"], /one file/],
  [["ingest", "orders", "README.md", "--as", "../a.csv"], /cannot be a key/],
  [["ingest", "yellow_trips", "README.md"], /a month at a time/],
  [["run", "orders", "--year", "2024", "--month", "09"], /lakegate ingest orders/],
])("%j is a wrong call", async (args, message) => {
  expect(await new Lakegate().call(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("joined files, and dates whose year could be first, are quarantined rather than misread", async () => {
  const joined = ordersCsv("a", 9, "customer_id,order_id,amount,currency,event_ts,note", "c,b1,1,USD,2024-09-01,");
  const short = "order_id,amount,currency,event_ts\na,1,USD,24-09-01 10:00\nb,1,USD,24-09-02 10:00\n";
  const { stdout } = await new Lakegate().call("ingest", "orders", textFile("a.csv", joined), textFile("b.csv", short));
  expect(stdout).toMatch(
    /a.csv: quarantined, MALFORMED_FILE[^]*second header[^]*b.csv: quarantined, AMBIGUOUS_FORMAT[^]*24-09-01/,
  );
});
