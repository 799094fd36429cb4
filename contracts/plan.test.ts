import { decimal, defineDataset, timestamp, z } from "lakegate";
import yellow from "./datasets/yellow_trips";
import { MONTHLY } from "../tests/support/engine";
import { compilePlan } from "./plan";

const compile = (shape: z.ZodRawShape, rest = {}) =>
  compilePlan(defineDataset({ name: "things", source: MONTHLY, schema: z.object(shape), ...rest }));

test("the taxi table has the documented columns, then its lineage", () => {
  expect(compilePlan(yellow).table.ddl.redshift.replace(/\s+/g, " ")).toBe(
    'CREATE TABLE IF NOT EXISTS "yellow_trips" ( "vendor_id" INTEGER, "pickup_datetime" TIMESTAMP, ' +
      '"dropoff_datetime" TIMESTAMP, "passenger_count" INTEGER, "trip_distance" DOUBLE PRECISION, ' +
      '"pickup_location_id" INTEGER, "dropoff_location_id" INTEGER, "payment_type" INTEGER, ' +
      '"fare_amount" DOUBLE PRECISION, "tip_amount" DOUBLE PRECISION, "total_amount" DOUBLE PRECISION, ' +
      '"_batch_id" VARCHAR(1100) NOT NULL, "_run_id" VARCHAR(80) NOT NULL )',
  );
});

test("rules have names that a producer can read", () => {
  const { rowRules } = compile({
    amount: decimal(12, 2).min(0),
    note: z.string().max(10).nullish(),
    kind: z.enum(["a", "b"]),
  });
  expect(rowRules.map(({ name }) => name)).toEqual([
    "amount is present",
    "amount fits DECIMAL(12,2)",
    "amount >= 0",
    "note fits VARCHAR(40)",
    "length of note <= 10",
    "kind is present",
    "kind fits VARCHAR(65535)",
    "kind is one of a, b",
  ]);
});

test("aliases are found inside and outside a wrapper", () => {
  const { columns } = compile({
    a: z
      .int32()
      .meta({ aliases: ["x"] })
      .min(1)
      .nullish()
      .meta({ aliases: ["y"] }),
  });
  expect(columns[0]).toMatchObject({ aliases: ["x", "y"], required: false });
});

test.each<[string, z.ZodType]>([
  ["refine", z.number().refine((n) => n !== 13)],
  ["superRefine", z.string().superRefine(() => undefined)],
  [
    "refine on a wrapper",
    z
      .number()
      .nullish()
      .refine((n) => n !== 13),
  ],
  ["refine on a decimal", decimal(5, 2).refine((n) => n !== 13)],
  ["transform", z.string().transform((s) => s.length)],
  ["preprocess", z.preprocess((s) => s, z.string())],
  ["codec", z.stringbool()],
  ["overwrite", z.string().overwrite((s) => s.slice(1))],
  ["default", z.number().default(1)],
  ["catch", z.number().catch(1)],
  ["url", z.url()],
  ["look-ahead", z.string().regex(/a(?=b)/)],
  ["back-reference", z.string().regex(/(a)\1/)],
  ["fractional step", z.number().multipleOf(0.01)],
  ["array", z.array(z.string())],
  ["union", z.union([z.string(), z.number()])],
  ["text check on a time", timestamp("utc").startsWith("2024")],
])("%s is refused, naming the column and offering a SQL rule", (_, schema) => {
  expect(() => compile({ odd: schema })).toThrow(/^things: column odd: .* cannot be compiled to SQL.*rowRules/);
});

test.each<[RegExp, z.ZodRawShape, object]>([
  [/column Bad Name: a name is lower-case/, { "Bad Name": z.string() }, {}],
  [/a_b and ab would both match/, { a_b: z.string(), ab: z.string() }, {}],
  [/no column/, {}, {}],
  [/Unrecognized key: "batchRule"/, { a: z.string() }, { batchRule: [] }],
  [
    /unique rule: there is no column b; choose a/,
    { a: z.string() },
    { batchRules: [{ rule: "unique", columns: ["b"] }] },
  ],
  [/range rule: a must be a number/, { a: z.string() }, { batchRules: [{ rule: "range", column: "a", min: 1 }] }],
  [/give a min, a max or both/, { a: z.string() }, { batchRules: [{ rule: "rowCount" }] }],
  [/monthColumn, a, must be a date/, { a: z.string() }, { source: { ...MONTHLY, monthColumn: "a" } }],
  [/on the whole row/, {}, { schema: z.object({ a: z.string() }).refine(() => true) }],
])("a wrong contract says %s", (message, shape, rest) => {
  expect(() => compile(shape, rest)).toThrow(message);
});

test("the hash follows what a contract does, not how it is described", () => {
  const hash = (schema: z.ZodType, rest = {}) => compile({ a: schema }, rest).contractHash;
  const pattern = (regex: RegExp) => ({ batchRules: [{ rule: "pattern", column: "a", pattern: regex }] });
  expect(hash(z.string().describe("words"), { description: "more" })).toBe(hash(z.string()));
  expect(hash(z.string().min(1))).not.toBe(hash(z.string()));
  expect(hash(z.string(), pattern(/a/))).not.toBe(hash(z.string(), pattern(/b/)));
});
