import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { timestamp, z } from "lakegate";
import orders from "@lakegate/contracts/datasets/orders";
import { deliveredTable } from "@lakegate/contracts/catalog-tables";
import { compilePlan } from "@lakegate/contracts/plan";
import { admit } from "@lakegate/door/admit";
import { runDuckDB } from "@lakegate/functions/engine/duckdb-engine";
import { withDuckDB } from "@lakegate/lake/duckdb";
import { deliver, engineTask } from "./support/engine";
import { textFile } from "./support/orders";
import { planFor } from "./support/reading";
import { parquet, scratch } from "./support/files";

const PLAN = compilePlan(orders);
const planWith = (changes: object) => compilePlan({ ...orders, ...changes });
const STRICT = planWith({ drift: { ...orders.drift, changedTypes: "strict" } });

function file(content: string | Buffer, name = "orders.csv"): string {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}
const read = (content: string | Buffer, name?: string, plan = PLAN) => deliver(plan, file(content, name));

const TIME = "2024-09-01 10:00:00";
const HEADER = "order_id,customer_id,amount,currency,event_ts,note";
const CSV = `${HEADER}\nA,007,12.50,AUD,${TIME},café €\nB,,3.00,EUR,${TIME},NA\n`;
const ROWS = [
  { order_id: "A", customer_id: "007", amount: "12.50", currency: "AUD", event_ts: TIME, note: "café €", _extra: null },
  { order_id: "B", customer_id: null, amount: "3.00", currency: "EUR", event_ts: TIME, note: "NA", _extra: null },
];
const OBJECTS = ROWS.map((row) => ({ ...row, _extra: undefined, amount: Number(row.amount) }));
const LINES = OBJECTS.map((row) => `${JSON.stringify(row)}\n`).join("");
const order = (id: string, amount: string, rest = "") =>
  `{"order_id":"${id}","amount":${amount},"currency":"AUD","event_ts":"${TIME}"${rest}}`;
const brief = ({ rejects }: { rejects: { position: number; rules: string[] }[] }) =>
  rejects.map(({ position, rules }) => [position, ...rules]);

test.each<[string, string | Buffer, string?]>([
  ["clean", CSV],
  ["a byte-order mark", `\ufeff${CSV}`],
  ["a mark before a quoted header", `\ufeff${CSV.replace("order_id", '"order_id"')}`],
  ["UTF-16 with tabs", iconv.encode(CSV.replaceAll(",", "\t"), "utf16le", { addBOM: true }), "orders.TXT"],
  ["UTF-16 without a mark", iconv.encode(CSV, "utf16be")],
  ["Windows-1252", iconv.encode(CSV, "windows-1252")],
  ["gzip", gzipSync(CSV), "orders.CSV.GZ"],
  ["old Mac line ends", CSV.replaceAll("\n", "\r")],
  ["mixed line ends", CSV.replace("\n", "\r\n")],
  ["no last line end", CSV.trim()],
  ["semicolons and decimal commas", CSV.replaceAll(",", ";").replaceAll(".", ",")],
  ["a sep= line", `sep=|\n${CSV.replaceAll(",", "|")}`],
  ["titles", `Orders; "September\namount,15.50\n\n${CSV}`],
  ["empty rows", CSV.replaceAll("\n", "\n,,,,,\n\n  \n")],
  ["a delimiter after every line", CSV.replaceAll("\n", ",\n")],
  ["a delimiter after the header alone", CSV.replace("\n", ",\n")],
  ["delimiters after a row alone", CSV.replace("NA", "NA,,")],
  ["a space after each delimiter", CSV.replaceAll(",", ", ")],
  ["spaces around a keyword", CSV.replace("AUD", " AUD ")],
  ["names as words", CSV.replace("order_id", "Order ID ")],
  ["CSV under another name", CSV, "orders.parquet"],
  ["JSON Lines", LINES, "orders"],
  ["JSON Lines with keys spelled two ways", LINES.replace("order_id", "orderId")],
  ["a list", JSON.stringify(OBJECTS, null, 2), "orders.jsonl"],
  ["a list with a row to a line", `[\n${LINES.replace("\n", ",\n")}]`],
  ["a wrapper", JSON.stringify({ note: "x", tags: [{ a: 1 }], data: OBJECTS, next: null })],
  ["a wrapper with a row to a line", `{"data": [\n${LINES.replace("\n", ",\n")}]}`],
  ["objects one after another", OBJECTS.map((row) => JSON.stringify(row, null, 1)).join("\n")],
  ["a line and then an indented object", `${JSON.stringify(OBJECTS[0])}\n${JSON.stringify(OBJECTS[1], null, 1)}`],
])("%s gives the clean file's rows", async (_, content, name = undefined) => {
  const { published, rejects, admitted } = await read(content, name);
  expect({ published, rejects, rows: admitted.rows }).toEqual({ published: ROWS, rejects: [], rows: 2 });
  expect(admitted.binding.drift).toEqual([]);
});

const wide = Array.from({ length: 1601 }, (_, index) => `k${index}`);
/** With zeros across the end of its first MiB. */
const holed = (text: string, zeros: number) => Buffer.from(text).fill(0, 2 ** 20 - 300, 2 ** 20 - 300 + zeros);
const long = "x".repeat(16 * 2 ** 20);
test.each<[string, string, RegExp, string | Buffer, string?]>([
  ["a cut zip", "MALFORMED_FILE", /zip file is cut off/, "PK\x03\x04abc"],
  ["a web page", "UNSUPPORTED_FORMAT", /HTML/, "<!DOCTYPE html>\n<p>No</p>"],
  ["zeros", "UNSUPPORTED_FORMAT", /binary/, gzipSync(Buffer.alloc(5000))],
  ["blank lines", "EMPTY_FILE", /blank/, "\ufeff\n\n"],
  ["no header", "MISSING_COLUMNS", /lacks order_id/, CSV.slice(HEADER.length)],
  ["a column twice", "AMBIGUOUS_FORMAT", /"amount" and "Amount"/, CSV.replace("note", "Amount")],
  ["two encodings", "AMBIGUOUS_FORMAT", /input.encoding/, Buffer.concat([Buffer.from(CSV), Buffer.of(0xe9, 10)])],
  ["another code page", "AMBIGUOUS_FORMAT", /input.encoding/, iconv.encode(CSV.replace("café", "привет"), "cp1251")],
  ["two lists of rows", "AMBIGUOUS_FORMAT", /"a" and "b"/, JSON.stringify({ a: OBJECTS, b: OBJECTS })],
  ["a cut row", "MALFORMED_FILE", /inside row 3.*2 of 6/, `${CSV}C,1`],
  ["a cut quote", "MALFORMED_FILE", /inside row 3.*never closed/, `${CSV}C,,1,AUD,${TIME},"so\n`],
  [
    "a CSV with a hole",
    "MALFORMED_FILE",
    /4,096 zero bytes/,
    holed(CSV + CSV.slice(HEADER.length).repeat(20_000), 4096),
  ],
  ["JSON Lines with a hole", "MALFORMED_FILE", /5,000 zero bytes/, holed(LINES.repeat(10_000), 5000)],
  ["a cut gzip", "MALFORMED_FILE", /gzip/, gzipSync(CSV).subarray(0, 60)],
  ["a cut line", "MALFORMED_FILE", /ends inside/, LINES.slice(0, -9)],
  ["a cut list", "MALFORMED_FILE", /ends inside/, JSON.stringify(OBJECTS).slice(0, -1)],
  ["a list of numbers", "MALFORMED_FILE", /No row is a valid JSON object/, "[1, 2]", "orders.json"],
  ["a comment", "MALFORMED_FILE", /not JSON/, `// x\n${JSON.stringify(OBJECTS, null, 1)}`, "orders.json"],
  ["a nested column", "TYPE_DRIFT", /amount is a list or an object/, order("A", '{"value":1}')],
  ["a wide header", "LIMIT_EXCEEDED", /1,600/, `${HEADER},${wide.join()}\n`],
  ["many keys", "LIMIT_EXCEEDED", /1,600/, JSON.stringify(Object.fromEntries(wide.map((key) => [key, 1])))],
  ["a long row", "LIMIT_EXCEEDED", /16 MiB/, CSV.replace("NA", long)],
  ["a long object", "LIMIT_EXCEEDED", /16 MiB/, `[${order(long, "1")}]`],
  ["a deep line", "LIMIT_EXCEEDED", /64 deep/, `${LINES}${order("C", "[".repeat(64) + "]".repeat(64))}\n`],
  ["a deep list", "LIMIT_EXCEEDED", /64 deep/, `[${order("C", "[".repeat(63) + "]".repeat(63))}]`],
])("%s is %s", async (_, reason, message, content, name = undefined) => {
  await expect(read(content, name)).rejects.toMatchObject({
    verdict: { reason, message: expect.stringMatching(message) },
  });
});

test("more than 4 GiB of text is refused unread", async () => {
  const path = file(CSV.repeat(100));
  truncateSync(path, 4 * 2 ** 30 + 1);
  await expect(deliver(PLAN, path)).rejects.toThrow("4 GiB");
});

test("the contract's encoding is obeyed, and must exist", async () => {
  const bytes = iconv.encode(CSV.replace("café", "привет"), "cp1251");
  const { published } = await read(bytes, undefined, planWith({ input: { encoding: "windows-1251" } }));
  expect(published[0].note).toBe("привет €");
  expect(() => planWith({ input: { encoding: "klingon" } })).toThrow(/input.encoding, "klingon"/);
});

test.each([
  ["a bad value", `X,,twelve,AUD,${TIME},`, "amount fits DECIMAL(12,2)"],
  ["a short row", "X,1", "row has 6 fields"],
])("%s far into a large file is one reject, at its position", async (_, bad, rule) => {
  const lines = Array.from({ length: 200_000 }, (_, index) => `${index},,1.5,AUD,${TIME},"é\n${index}"\n\n`);
  lines[189_999] = `${bad}\n`;
  const plan = planWith({ rowRules: [{ name: "sampled", sql: "order_id <> '199999'" }] });
  const judged = await read(`${HEADER}\n${lines.join("")}`, undefined, plan);
  expect(brief(judged)).toEqual([
    [190_000, rule],
    [200_000, "sampled"],
  ]);
  expect([judged.admitted.rows, judged.result.published]).toEqual([200_000, 199_998]);
});

test("rejects keep what was typed", async () => {
  const rows = [`A;;1.234,50;AUD;${TIME};`, `B;;-1,50;AUD;${TIME};`, "C;;1;2;3;4;5", `D;;1;AUD;${TIME};"open`];
  const judged = await read([HEADER.replaceAll(",", ";"), ...rows, `E;;1;AUD;${TIME};"shut"`].join("\n"));
  expect(judged.published.map(({ amount }) => amount)).toEqual(["1234.50", "1.00"]);
  expect(judged.rejects).toMatchObject([
    { position: 2, rules: ["amount >= 0"], original: { amount: "-1,50" } },
    { position: 3, rules: ["row has 6 fields"], original: { _line: "C;;1;2;3;4;5" } },
    { position: 4, rules: ["row has its quotes in pairs"] },
  ]);
});

describe("JSON", () => {
  test("a bad line is one reject, even the first", async () => {
    const lines = ['{"order_id": "A", "amo', order("B", "1"), order("C", "NaN"), order("D", "1", ',"amount":2')];
    const judged = await read([...lines, order("\\ud800", "1"), "7"].join("\n"));
    expect(brief(judged)).toEqual([
      [1, "row is a valid JSON object"],
      [3, "row is a valid JSON object"],
      [4, "row has each key once"],
      [5, "row is valid Unicode"],
      [6, "row is a valid JSON object"],
    ]);
  });

  test("an object inside one of several lines is never a row, and a line that was cut short takes no other with it", async () => {
    const spread = (id: string, end: string) => order(id, "1", `,"kids":[\n  ${order("inner", "1")}\n]${end}`);
    const lines = [
      ...[order("A", "1"), spread("B", ""), spread("broken", ","), '{"order_id":', order("C", "1")],
      ...['{"order_id":"half",', order("D", "1"), '"amount":1}', '{"kids":[', order("E", "1"), order("F", "1")],
    ];
    const judged = await read(lines.join("\n"));
    expect(judged.published.map(({ order_id }) => order_id)).toEqual([..."ABCDEF"]);
    expect(judged.rejects.map(({ position }) => position)).toEqual([3, 4, 6, 8, 9]);
  });

  test("a first line of over a MiB is a line too", async () => {
    const lines = [order("A", "1", `,"more":"${"x".repeat(2 ** 21)}"`), '{"order_id":"B",', order("C", "1")];
    const judged = await read(
      lines.join("\n"),
      "a.jsonl",
      planWith({ drift: { ...orders.drift, newColumns: "ignore" } }),
    );
    expect([judged.published.length, brief(judged)]).toEqual([2, [[2, "row is a valid JSON object"]]]);
  });

  test.each([
    [511, []],
    [512, [expect.stringContaining("512 zero bytes")]],
  ])("%i zeros may pad a field", async (zeros, warnings) => {
    const { published, admitted } = await read(
      `${CSV}${`C,,1,EUR,${TIME},\n`.repeat(999)}D,,1,EUR,${TIME},${"\0".repeat(zeros)}\n`,
    );
    expect([published.length, admitted.warnings]).toEqual([1002, warnings]);
  });

  test("an object that a path leads through must not come twice", async () => {
    const schema = z.object({
      s: z.string().meta({ path: "d.u.s" }).nullish(),
      i: z.int32().meta({ path: "d.u.i" }).nullish(),
    });
    const good = '{"d":{"u":{"s":"a","i":1}}}';
    const twice = ['{"d":{"u":{"s":"a"},"u":{"i":1}}}', '{"d":{"u":{"s":"a"},"u":null}}', '{"d":{"u":{"i":1}},"d":{}}'];
    const judged = await read([good, good, ...twice, good].join("\n"), "a", planWith({ schema, batchRules: [] }));
    expect(brief(judged)).toEqual([3, 4, 5].map((row) => [row, "row has each key once"]));
  });

  test("numbers keep their digits, and no decimal mark applies to them", async () => {
    const big = "12345678901234567890.10";
    const lines = [order("A", "1.250", `,"customer_id":${big},"n":${big}`), order("B", "0.1000000000000000001")];
    const judged = await read(
      [...lines, order("C", '"1.250"')].join("\n"),
      "a",
      planWith({ input: { decimalMark: "," } }),
    );
    expect(judged.published).toMatchObject([
      { amount: "1.25", customer_id: big, _extra: `{"n":${big}}` },
      { amount: "1250.00" },
    ]);
    expect(judged.rejects).toMatchObject([{ original: { amount: "0.1000000000000000001" } }]);
  });

  test("an object with a list in it is a row, not a wrapper", async () => {
    const { published } = await read(order("A", "1", ',"items": [ {"amount": 1, "sku": "a b"} ]'));
    expect(published).toMatchObject([{ order_id: "A", _extra: '{"items":[{"amount":1,"sku":"a b"}]}' }]);
  });

  test.each([
    ['"2"', "sometimes a JSON string", 0],
    ["[2]", "sometimes a list or an object", 1],
  ])("%s for a number is drift", async (amount, was, rejected) => {
    const lines = `${order("A", "1")}\n${order("B", amount)}\n`;
    const { admitted, result } = await read(lines);
    expect(admitted.binding.drift).toContainEqual({
      kind: "changed_type",
      column: "amount",
      detail: expect.stringContaining(was),
    });
    expect(result.rejected).toBe(rejected);
    await expect(read(lines, "a", STRICT)).rejects.toMatchObject({ verdict: { reason: "TYPE_DRIFT" } });
  });
});

test("text in a CSV is no change of type", async () => {
  expect((await read(CSV, undefined, STRICT)).published).toEqual(ROWS);
});

test("new columns are kept in _extra, unless too long for it", async () => {
  const row = (id: string, extra: string) => `${id},,1,AUD,${TIME},,${extra}\n`;
  const judged = await read(
    `${HEADER},it's,it's,\n${row("A", '"a""b",2,3')}${row("B", ",,")}${row("C", `${"é".repeat(33_000)},,`)}`,
  );
  expect(judged.published.map(({ _extra }) => JSON.parse(_extra))).toEqual([
    { "it's": 'a"b', "it's (2)": "2", "column 9": "3" },
    null,
  ]);
  expect(brief(judged)).toEqual([[3, "_extra fits VARCHAR(65535)"]]);
});

describe("Parquet", () => {
  const select = (amount: string) =>
    `SELECT 'A' AS order_id, ${amount} AS amount, 'AUD' AS currency, '${TIME}' AS event_ts`;

  test("is converted only when it must be", async () => {
    const plain = await parquet(`${select("'1234.5'")}, 2 AS n, 'nan'::DOUBLE AS x, -0.5::DECIMAL(2,2) AS d`);
    expect(await deliver(PLAN, plain)).toMatchObject({
      admitted: { converted: false },
      published: [{ amount: "1234.50", _extra: '{"n":2,"x":"nan","d":-0.50}' }],
    });
    expect(await deliver(PLAN, await parquet(`${select("'1,234.5'")}, {a: [1]} AS n`))).toMatchObject({
      admitted: { converted: true },
      published: [{ amount: "1234.50", _extra: '{"n":{"a":[1]}}' }],
    });
    expect(await read(gzipSync(readFileSync(plain)))).toMatchObject({
      admitted: { converted: true, format: "Parquet, gzipped" },
      published: [{ amount: "1234.50" }],
    });
  });
});

test("the delivered rows are as typed, with every other column whatever the policy", async () => {
  const plan = planWith({
    publish: ["delivered"],
    drift: { ...orders.drift, newColumns: "ignore", unusedColumns: ["old"] },
  });
  const path = file(`${HEADER},old,new\nX,,-1,AUD,${TIME},,,\nA,,"1,234.5",aud,${TIME},,1,2\n`);
  const rows = await withDuckDB(tmpdir(), async (connection, folder, instance) => {
    const admitted = await admit(connection, { path, name: "a.csv", plan, folder });
    const task = engineTask(plan, admitted.binding, "duckdb");
    await runDuckDB({ connection, folder, instance }, task, admitted.path);
    return (await connection.runAndReadAll(task.sql.delivered!)).getRowObjectsJson();
  });
  expect(rows).toMatchObject([{ amount: "1,234.5", currency: "aud", _extra: '{"old":"1","new":"2"}', _position: "2" }]);
  expect(Object.keys(rows[0]!)).toEqual(deliveredTable(plan).columns.map(({ name }) => name));
});

test("a fresh rule judges a wall-clock time in its zone, or says that it has none", async () => {
  const fresh = (meta: object) =>
    planFor(
      { at: timestamp("wall-clock").meta({ ...meta }) },
      { batchRules: [{ rule: "fresh", column: "at", maxAgeHours: 2 }] },
    );
  // It is delivered at 09:00 in Tokyo.
  const { result } = await deliver(fresh({ zone: "Asia/Tokyo" }), textFile("a.csv", "at\n2024-10-01 01:00\n"));
  expect(result.measures).toContain(8);
  expect(fresh({}).warnings).toEqual([expect.stringMatching(/takes at, a wall-clock time, for UTC/)]);
});
