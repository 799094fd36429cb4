import { z } from "zod";
import { defineDataset } from "./dataset";
import { dqdlRuleset, rulesNotOnTable, tableRules } from "./dqdl";
import { compilePlan } from "./plan";

const source = { kind: "monthly", url: "http://127.0.0.1:9/{year}-{month}.parquet", firstYear: 2000 } as const;
const planOf = (shape: z.ZodRawShape, rest = {}) =>
  compilePlan(defineDataset({ name: "things", source, schema: z.object(shape), ...rest }));

test("a required number takes DQDL's own rules, with inclusive bounds and no `between`", () => {
  expect(dqdlRuleset(planOf({ n: z.int32().min(1).max(3) }))).toBe(
    'Rules = [\n  IsComplete "n",\n  ColumnValues "n" >= 1,\n  ColumnValues "n" <= 3,\n  RowCount >= 1,\n  IsComplete "_batch_id"\n]\n',
  );
});

test("every rule of the gate is on the table or is listed as not", () => {
  const plan = planOf(
    { day: z.iso.date(), code: z.string().min(2).trim().max(3) },
    {
      batchRules: [
        { rule: "rejectShare", max: 0.5 },
        { rule: "fresh", column: "day", maxAgeHours: 1 },
        { rule: "sql", name: "own", sql: "SELECT 1", min: 1 },
        { rule: "unique", columns: ["code"] },
      ],
    },
  );
  const left = rulesNotOnTable(plan).map(({ name }) => name);
  expect(left).toEqual([
    "day fits DATE",
    "length of code >= 2",
    "at most 50% of rows are rejected",
    "the newest day is at most 1 hours older than the delivery",
    "own (at least 1)",
  ]);
  const stated = tableRules(plan).map(({ name }) => name.replace(" in each batch", ""));
  const all = [...plan.rowRules, ...plan.batchRules].map(({ name }) => name);
  expect([...stated, ...left].sort()).toEqual([...all, "_batch_id is present"].sort());
});

test("rules that read the same are one rule, as severe as the worse", () => {
  const batchRules = ["hard", "warn"].map((severity) => ({ rule: "range", column: "n", max: 1, severity }));
  const rules = tableRules(planOf({ n: z.int32() }, { batchRules }));
  expect(rules.filter(({ name }) => name === "every n is at most 1")).toMatchObject([{ severity: "hard" }]);
});

test("a ruleset too long for Glue is refused by name", () => {
  const plan = planOf({ code: z.enum(Array.from({ length: 9000 }, (_, at) => `code${at}`)) });
  expect(() => dqdlRuleset(plan)).toThrow(/^things: its ruleset has .* Glue takes 2000 in 65536/);
});
