// Nested data, layouts and times as producers send them. Each case is held against both engines.
import { decimal, json, timestamp, z } from "lakegate";
import { zipSync } from "fflate";
import { readFileSync } from "node:fs";
import { missingJava } from "@lakegate/targets/local/spark";
import { deliverOnSpark } from "./support/both-engines";
import { deliver, type Judged } from "./support/engine";
import { parquet } from "./support/files";
import { describeNeeding } from "./support/needs";
import { textFile } from "./support/orders";
import { planFor, reading, refusal } from "./support/reading";

interface Case {
  shape: z.ZodRawShape;
  rest?: object;
  file: string | (() => Promise<string>);
  rows: unknown[][];
  rejects?: unknown[][];
}

const n = z.int32();
const NOTE = { id: n, note: z.string().nullish() };
const UTC = timestamp("utc");
const OSLO = UTC.meta({ zone: "Europe/Oslo" });
const NESTED = {
  id: n.meta({ path: "data.id" }),
  city: z.string().min(2).nullish().meta({ path: "data.address.city" }),
  tags: json().nullish().meta({ path: "data.tags" }),
};
const lines = (...values: unknown[]) => values.map((value) => `${JSON.stringify(value)}\n`).join("");
const times = (...values: string[]) => `n,t\n${values.map((value, at) => `${at + 1},${value}\n`).join("")}`;
const UNFIT = "t fits TIMESTAMP";

const CASES: Record<string, Case> = {
  "nested JSON": {
    shape: NESTED,
    rest: { drift: { newColumns: "keep" } },
    file: lines(
      { id: "event", data: { id: 1, address: { city: "Oslo", zip: "0150" }, tags: ["a", { b: 1.5 }] } },
      { data: { id: 2, address: null, tags: "one" } },
      { data: { id: 3, address: { city: "X" } } },
      { data: { id: 4, address: "Bergen" } },
      { id: 5, data: {} },
    ),
    rows: [
      [1, "Oslo", '["a",{"b":1.5}]', '{"id":"event","data.address.zip":"0150"}'],
      [2, null, '"one"', null],
    ],
    rejects: [
      [3, "length of city >= 2"],
      [4, "data.address is an object"],
      [5, "id is present"],
    ],
  },
  "nested Parquet": {
    shape: { ...NESTED, whole: json().meta({ path: "data.address" }) },
    file: () => parquet("SELECT 9 AS id, {id: 1, address: {city: 'Oslo', zip: 150}, tags: ['a']} AS data"),
    rows: [[1, "Oslo", '["a"]', '{"city":"Oslo","zip":150}']],
  },
  "JSON in a CSV": {
    shape: { id: n, v: json().nullish() },
    file: 'id,v\n1,"{""a"":""NaN,]""}"\n2,"[1,]"\n3,[NaN]\n4,\n',
    rows: [
      [1, '{"a":"NaN,]"}'],
      [4, null],
    ],
    rejects: [
      [2, "v is valid JSON"],
      [3, "v is valid JSON"],
    ],
  },
  "byte 1 between the fields, no header, a trailer and words for NULL": {
    shape: NOTE,
    rest: { input: { delimiter: "\x01", header: false, trailerLines: 1, nullText: ["\\N", "-"] } },
    file: "1\x01\\N\n2\x01a,b\n-\x01c\nEOF 3",
    rows: [
      [1, null],
      [2, "a,b"],
    ],
    rejects: [[3, "id is present"]],
  },
  "a section sign between the fields": {
    shape: NOTE,
    rest: { input: { delimiter: "§" } },
    file: 'id§note\n1§"a§b"\n',
    rows: [[1, "a§b"]],
  },
  seconds: {
    shape: { n, t: UTC.meta({ epoch: "seconds" }) },
    file: times("1725184800", "-1.5", "1725184800123", "1.0000001", "2024-09-01"),
    rows: [
      [1, "2024-09-01 10:00:00"],
      [2, "1969-12-31 23:59:58.5"],
      [5, "2024-09-01 00:00:00"],
    ],
    rejects: [
      [3, UNFIT],
      [4, UNFIT],
    ],
  },
  "milliseconds in JSON": {
    shape: { t: UTC.meta({ epoch: "milliseconds" }) },
    rest: { drift: { changedTypes: "strict" } },
    file: lines({ t: 1725184800123 }),
    rows: [["2024-09-01 10:00:00.123"]],
  },
  "typed times in Parquet": {
    shape: { a: UTC.meta({ epoch: "microseconds" }), b: OSLO, c: OSLO, d: UTC },
    rest: { input: { subMicroseconds: "cut" } },
    file: () =>
      parquet(
        "SELECT 1725184800000001 AS a, TIMESTAMP '2024-09-01 12:00' AS b, TIMESTAMPTZ '2024-09-01 10:00:00+00' AS c, TIMESTAMP_NS '2024-09-01 10:00:00.000001999' AS d",
      ),
    rows: [["2024-09-01 10:00:00.000001", "2024-09-01 10:00:00", "2024-09-01 10:00:00", "2024-09-01 10:00:00.000001"]],
  },
  "a zone": {
    shape: { n, t: OSLO },
    file: times(
      "2024-01-01 10:00",
      "13.07.2024 10:00:00",
      "2024-03-31 02:30",
      "2024-10-27 02:30",
      "2024-10-27T02:30:00+01:00",
      "2024-10-27 03:00",
      "2024-07-01 10:00 Asia/Tokyo",
    ),
    rows: [
      [1, "2024-01-01 09:00:00"],
      [2, "2024-07-13 08:00:00"],
      [5, "2024-10-27 01:30:00"],
      [6, "2024-10-27 02:00:00"],
      [7, "2024-07-01 01:00:00"],
    ],
    rejects: [
      [3, UNFIT],
      [4, UNFIT],
    ],
  },
  "zones in the values, and seven digits": {
    shape: { n, t: UTC },
    rest: { input: { subMicroseconds: "cut" } },
    file: times(
      "2024-09-01 10:00 Europe/Oslo",
      "2024-10-27T02:30+02:00[Europe/Oslo]",
      "2024-09-01 10:00 Mars/Base",
      "2024-09-01T10:00:00.1234567Z",
    ),
    rows: [
      [1, "2024-09-01 08:00:00"],
      [2, "2024-10-27 00:30:00"],
      [4, "2024-09-01 10:00:00.123456"],
    ],
    rejects: [[3, UNFIT]],
  },
  "parts of three formats, with a column from their keys": {
    shape: { day: z.iso.date().meta({ fromPath: /day=([^/]+)/ }), amount: decimal(12, 3) },
    file: async () =>
      textFile(
        "all.zip",
        Buffer.from(
          zipSync({
            "day=2024-09-01/a.csv": Buffer.from("amount;x\n1,5;\n2.000;\nx;\n"),
            "day=2024-09-02/b.parquet": readFileSync(await parquet("SELECT 1.234::DOUBLE AS amount")),
            "day=2024%2D09%2D03/c.json": Buffer.from('{"amount":3.456}'),
          }),
        ),
      ),
    rows: [
      ["2024-09-01", "1.500"],
      ["2024-09-01", "2000.000"],
      ["2024-09-02", "1.234"],
      ["2024-09-03", "3.456"],
    ],
    rejects: [[3, "amount fits DECIMAL(12,3)"]],
  },
};

const prepared = async ({ shape, rest, file }: Case) => ({
  plan: planFor(shape, rest),
  path: typeof file === "string" ? textFile("file", file) : await file(),
});
const outcome = ({ published, rejects }: Judged) => ({
  rows: published.map(Object.values),
  rejects: rejects.map(({ position, rules }) => [position, ...rules]),
});

test.each(Object.entries(CASES))("%s", async (_, one) => {
  const { plan, path } = await prepared(one);
  expect(outcome(await deliver(plan, path))).toEqual({ rows: one.rows, rejects: one.rejects ?? [] });
});

describeNeeding("on Spark", missingJava(), () => {
  test("every case gives the same rows and rejects", async () => {
    const cases = await Promise.all(Object.values(CASES).map(prepared));
    for (const [at, { published, rejects }] of (await deliverOnSpark(cases)).entries())
      expect(await deliver(cases[at]!.plan, cases[at]!.path)).toMatchObject({ published, rejects });
  });
});

test.each<[string, z.ZodRawShape, RegExp, object?]>([
  ["id^note\n1^a\n", NOTE, /"\^": set input.delimiter/],
  ["1\x01a\n2\x01b\n", NOTE, /input.header to false, and input.delimiter to "\\u0001"/],
  ["1,a\n2,b\n", NOTE, /set input.header to false/],
  ["id,note\n1,a\nEOF 1", NOTE, /input.trailerLines/],
  ["id,note\n1,a\nEOF 1\n", NOTE, /input.trailerLines/],
  ["id,note\n1,a\n2,b\n", NOTE, /looks like a row/, { input: { trailerLines: 1 } }],
  ["id,note\n1,\\N\n", NOTE, /input.nullText/],
  ['{"data":{"id":1}}', NOTE, /meta\(\{ path \}\)/],
  ['{"id":[1]}', NOTE, /json\(\)/],
  [times("1725184800"), { t: UTC }, /meta\(\{ epoch \}\)/],
  [times("1725184800"), { t: UTC.meta({ epoch: "milliseconds" }) }, /early in 1970/],
  [times("1725184800123"), { t: UTC.meta({ epoch: "seconds" }) }, /after the year 9999/],
  [times("1.73E+09"), { t: UTC.meta({ epoch: "seconds" }) }, /needs all its digits/],
  [times("2024-09-01T10:00:00.1234567Z"), { t: UTC }, /input.subMicroseconds/],
  [times("2024-03-31 02:30"), { t: OSLO }, /skip or show twice/],
  ["id\n1\n", { id: n, day: z.string().meta({ fromPath: /day=(.*)/ }) }, /does not match the fromPath of day/],
])("%j gets a message that names the setting", async (text, shape, message, rest = {}) => {
  expect(
    await reading(text, shape, rest).then(
      ({ warnings }) => warnings.join(),
      (error) => error.message,
    ),
  ).toMatch(message);
});

test("a required path that no row has is a missing column, and a wrong setting is a wrong contract", async () => {
  await expect(reading('{"id":1,"data":{"x":1}}', NESTED)).rejects.toMatchObject(
    refusal("MISSING_COLUMNS", /id \(data.id\)/),
  );
  expect(() => planFor({ t: UTC.meta({ zone: "Oslo" }) })).toThrow(/IANA/);
  expect(() => planFor({ t: timestamp("wall-clock").meta({ zone: "Europe/Oslo" }) })).toThrow(
    /needs timestamp\("utc"\)/,
  );
  expect(() => planFor({ t: n.meta({ epoch: "seconds" }) })).toThrow(/epoch/);
});
