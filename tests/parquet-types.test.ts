// Each Parquet type, at the edges of its range and at seeded values, against what PyArrow reads.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { decimal, timestamp, z } from "lakegate";
import { pythonFor } from "@lakegate/targets/local/python";
import { missingJava } from "@lakegate/targets/local/spark";
import { admitForSpark, deliverOnSpark } from "./support/both-engines";
import { deliver, type Judged } from "./support/engine";
import { parquet, scratch } from "./support/files";
import { describeNeeding } from "./support/needs";
import { planFor, refusal, saying } from "./support/reading";

const folder = scratch();
const pathOf = (name: string) => join(folder, `${name}.parquet`);
const NAMES = ["plain", "packed", "brotli", "delta", "int96", "odd"];
let reference: Record<string, Record<string, unknown[]>>;
beforeAll(() => {
  const script = join(__dirname, "support/parquet-types.py");
  reference = JSON.parse(execFileSync(pythonFor("pyiceberg"), [script, folder], { encoding: "utf8" }));
});

/** A column's name starts with the type that takes it. */
function typeOf(column: string): z.ZodType {
  const [kind, precision, scale] = column.split("_");
  if (kind === "decimal") return decimal(Number(precision), Number(scale));
  const types = {
    whole: decimal(20, 0),
    single: z.number(),
    double: z.number(),
    boolean: z.boolean(),
    date: z.iso.date(),
    time: timestamp("utc"),
  };
  return types[kind as keyof typeof types] ?? z.string();
}

const caseOf = (name: string) => ({
  path: pathOf(name),
  plan: planFor({
    id: z.int32(),
    ...Object.fromEntries(Object.keys(reference[name]!).map((column) => [column, typeOf(column).nullish()])),
  }),
});

function expectReference(name: string, { published, rejects }: Judged) {
  expect(rejects).toEqual([]);
  // A 32-bit float goes by its shortest digits, which give the same float back.
  const read = (column: string, value: any) =>
    value === null
      ? null
      : column.startsWith("single")
        ? Math.fround(value)
        : column.startsWith("decimal")
          ? value.replace(/^(-?)\./, "$10.")
          : value;
  const columns = Object.keys(reference[name]!).map((column) => [
    column,
    published.map((row) => read(column, row[column])),
  ]);
  expect(Object.fromEntries(columns)).toEqual(reference[name]);
}

test.each(NAMES)("%s types, on DuckDB", async (name) => {
  const { plan, path } = caseOf(name);
  const judged = await deliver(plan, path);
  expectReference(name, judged);
  expect(judged.admitted.warnings).toEqual([]);
});

const KEEP = { drift: { newColumns: "keep" } };
const values = ({ published }: Judged) => published.map(({ v }) => v).slice(0, -1);
const as = (v: z.ZodType, rest = {}) => planFor({ id: z.int32(), v: v.nullish() }, rest);
const FINE = ["2024-09-01 10:00:00.123456", "1969-12-31 23:59:59.999999"];
const WIDE = ["1.50", "12345678901234567.89"];

describeNeeding("on Spark", missingJava(), () => {
  test("every type is read the same, and so is a file of no rows", async () => {
    const judged = await deliverOnSpark([
      ...NAMES.map(caseOf),
      { plan: as(decimal(38, 2)), path: pathOf("wide") },
      { plan: as(timestamp("utc")), path: pathOf("fine") },
      { plan: as(z.string()), path: await parquet("SELECT 1 AS id, '' AS v LIMIT 0") },
      { plan: planFor({ id: z.int32() }), path: pathOf("wide") },
    ]);
    NAMES.forEach((name, at) => expectReference(name, judged[at]!));
    expect(judged.slice(NAMES.length).map(values)).toEqual([WIDE, FINE, [], [undefined, undefined]]);
  });
});

test("a decimal of more than 38 digits is exact, whatever the decimal mark, and in _extra too", async () => {
  const strict = { input: { decimalMark: "," }, drift: { changedTypes: "strict" } };
  expect(values(await deliver(as(decimal(38, 2), strict), pathOf("wide")))).toEqual(WIDE);
  const { published } = await deliver(planFor({ id: z.int32() }, KEEP), pathOf("wide"));
  expect(published[1]._extra).toMatch(/^\{"v":12345678901234567\.890*\}$/);
});

test.each(["fine", "fine96"])("%s: nanoseconds are cut with a warning", async (name) => {
  const judged = await deliver(as(timestamp("utc")), pathOf(name));
  expect([values(judged), judged.admitted.warnings]).toEqual([FINE, saying(/"v" has times finer/)]);
});

test("NaN in a struct leaves _extra valid JSON", async () => {
  const { published } = await deliver(planFor({ id: z.int32() }, KEEP), pathOf("nested_nan"));
  expect(JSON.parse(published[0]._extra)).toEqual({ v: { NaN: 'a "NaN"', f: ["NaN", "-Infinity"] } });
  const fraction = await deliver(planFor({ id: z.int32() }, KEEP), pathOf("nested_fraction"));
  expect(JSON.parse(fraction.published[0]._extra)).toEqual({ v: [-0.5] });
});

test.each([
  ["duration", z.int64(), /count of milliseconds/],
  ["legacy", z.iso.date(), /legacy calendar/],
])("%s is warned of", async (name, type, warning) => {
  expect((await deliver(as(type), pathOf(name))).admitted.warnings).toEqual(saying(warning));
});

test.each([
  ["nested_wide", planFor({ id: z.int32() }, KEEP), "TYPE_DRIFT", /"v" holds "d", a decimal of precision 50/],
  ["binary", as(z.string()), "TYPE_DRIFT", /"v" holds bytes/],
  ["bad_text", as(z.string()), "MALFORMED_FILE", /column "v".*not valid UTF8/],
  ["far", as(timestamp("utc")), "MALFORMED_FILE", /column "v"/],
])("%s is quarantined by the column's name", async (name, plan, reason, message) => {
  await expect(admitForSpark(plan, pathOf(name))).rejects.toMatchObject(refusal(reason, message));
});

test.each(["nested_wide", "binary", "bad_text"])("%s is no matter in a column that no table takes", async (name) => {
  expect((await deliver(planFor({ id: z.int32() }), pathOf(name))).result.published).toBe(2);
});
