import { decimal, defineDataset, z } from "lakegate";
import { changesBetween } from "./compatibility";
import { compilePlan } from "./plan";

const plan = ({ a = z.string(), more = {}, ...rest }: any) =>
  compilePlan(
    defineDataset({
      name: "t",
      source: { kind: "dropped", onNewBytes: "replace" },
      schema: z.object({ a, ...more }),
      ...rest,
    }),
  );
const rules = (...batchRules: object[]) => ({ batchRules });
const verdict = (before: object, after: object) => {
  const changes = changesBetween(plan(before), plan(after));
  return changes.length === 0 ? "same" : changes.some(({ breaking }) => breaking) ? "breaking" : "safe";
};

test.each<[string, object, object, string, string]>([
  ["a description", {}, { a: z.string().describe("words") }, "same", "same"],
  ["an optional column", {}, { more: { b: z.int().nullish() } }, "safe", "breaking"],
  ["a required column", {}, { more: { b: z.int() } }, "breaking", "breaking"],
  ["being optional", {}, { a: z.string().nullish() }, "breaking", "breaking"],
  ["a type", { a: decimal(9, 2) }, { a: decimal(9, 3) }, "breaking", "breaking"],
  ["an enum's value", { a: z.enum(["x"]) }, { a: z.enum(["x", "y"]) }, "safe", "breaking"],
  ["a bound's end", { a: z.number().gt(0) }, { a: z.number().gte(0) }, "safe", "breaking"],
  ["a bound past 2^53", { a: z.int64().max(2n ** 60n) }, { a: z.int64().max(2n ** 60n + 1n) }, "safe", "breaking"],
  ["a length", { a: z.string().length(3) }, { a: z.string().max(5) }, "safe", "breaking"],
  ["a pattern", {}, { a: z.string().regex(/x/) }, "breaking", "safe"],
  ["an alias", {}, { a: z.string().meta({ aliases: ["b"] }) }, "safe", "breaking"],
  ["a row rule", {}, { rowRules: [{ name: "r", sql: "a <> ''" }] }, "breaking", "safe"],
  ["a key", {}, rules({ rule: "unique", columns: ["a"] }), "breaking", "breaking"],
  [
    "a reject share",
    rules({ rule: "rejectShare", max: 0.1 }),
    rules({ rule: "rejectShare", max: 0.2 }),
    "safe",
    "breaking",
  ],
  [
    "a severity",
    rules({ rule: "rejectShare", max: 0.1 }),
    rules({ rule: "rejectShare", max: 0.1, severity: "warn" }),
    "safe",
    "breaking",
  ],
  [
    "the order of a headerless file's columns",
    { input: { header: false }, more: { b: z.string(), c: z.string() } },
    { input: { header: false }, more: { c: z.string(), b: z.string() } },
    "breaking",
    "breaking",
  ],
  ["a drift policy", {}, { drift: { changedTypes: "strict" } }, "breaking", "safe"],
  ["what new bytes mean", {}, { source: { kind: "dropped", onNewBytes: "append" } }, "breaking", "breaking"],
])("a change of %s", (_, before, after, forth, back) => {
  expect([verdict(before, after), verdict(after, before)]).toEqual([forth, back]);
});
