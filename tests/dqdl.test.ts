// Rulesets go through AWS's own parser, and Deequ, on which Glue Data Quality is built, judges tables beside our SQL.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { defineDataset, timestamp, z } from "lakegate";
import { dqdlRuleset, tableRules } from "@lakegate/contracts/dqdl";
import { compilePlan, type Plan } from "@lakegate/contracts/plan";
import { quotableSql } from "@lakegate/contracts/sql/quotable";
import { jarsFor } from "@lakegate/targets/local/jars";
import { missingJava } from "@lakegate/targets/local/spark";
import { MONTHLY } from "./support/engine";
import { duck, parquet, ROOT } from "./support/files";
import { generatedCase } from "./support/generated-contracts";
import { describeNeeding } from "./support/needs";
import { askSpark, type SparkAnswer } from "./support/spark";

const JARS = ["software.amazon.glue:dqdl:1.0.0", "com.amazon.deequ:deequ:2.1.0-spark-3.5"];

const traps = compilePlan(
  defineDataset({
    name: "traps",
    source: { ...MONTHLY, monthColumn: "seen" },
    schema: z.object({
      n: z.int32().min(1).max(3),
      share: z.number().min(1e-7).max(1).nullish(),
      big: z.int64().gt(2n ** 53n),
      label: z.enum(["it's", 'a "b"', "back\\slash", "2024-01-31", "12:30"]).nullish(),
      code: z
        .string()
        .regex(/^a\.|b$/)
        .nullish(),
      never: z.int32().positive().nullish(),
      seen: timestamp("utc"),
    }),
    rowRules: [{ name: "own", sql: `"n" <> 9 -- it's "unlucky"\n AND seen > TIMESTAMP '2020-01-01 00:00:00'` }],
    batchRules: [
      { rule: "rowCount", min: 2, max: 2 },
      { rule: "complete", column: "code", min: 0.5 },
      { rule: "unique", columns: ["n"] },
      { rule: "range", column: "share", min: 0, max: 1, severity: "warn" },
    ],
  }),
);
const table = (rows: string) =>
  `SELECT n, share::DOUBLE AS share, big, label, code, never::INTEGER AS never, seen::TIMESTAMP AS seen, _batch_id
   FROM (VALUES ${rows}) t(n, share, big, label, code, never, seen, _batch_id)`;
const TABLES = {
  // Values on every bound, NULLs wherever they may be, and a key that repeats only across batches.
  good: table(`(1, 1e-7, 9007199254740993, 'it''s', 'a.x', NULL, '2024-09-01', '2024-09'),
    (3, 1, 9007199254740993, 'a "b"', NULL, NULL, '2024-09-30 23:59:59.999999', '2024-09'),
    (1, NULL, 9007199254740993, 'back\\slash', 'xb', NULL, '2024-10-01', '2024-10'),
    (2, NULL, 9007199254740993, '2024-01-31', 'b', NULL, '2024-10-01', '2024-10')`),
  bad: table(`(0, 0, 9007199254740992, 'its', 'ax', 0, '2024-10-01', '2024-09'),
    (9, 1.01, 9007199254740993, NULL, NULL, NULL, NULL, '2024-09'),
    (9, NULL, NULL, repeat('x', 70000), repeat('x', 70000), NULL, '2024-09-01', '2024-09'),
    (NULL, NULL, NULL, NULL, NULL, NULL, '2024-09-01', NULL)`),
};
const LITERALS = String.raw`SELECT 'it\'s', "a\"b", 'a' "b", r'\d', '\u00e9\n\101\%\q', '--', /* ' */ '$' || '{x}', ''`;

async function ourVerdicts(path: string): Promise<boolean[]> {
  const verdicts = [];
  for (const { sql, min = -Infinity, max = Infinity } of tableRules(traps)) {
    const [{ n }] = await duck(`WITH published AS (FROM '${path}') SELECT (${sql})::DOUBLE AS n`);
    verdicts.push(n >= min && n <= max);
  }
  return verdicts;
}

describeNeeding("DQDL", missingJava(), () => {
  const plans: Plan[] = [traps];
  const paths = { good: "", bad: "" };
  let answers: Record<"good" | "bad" | "nonsense" | "plain" | "quotable", SparkAnswer> & { parsed: SparkAnswer[] };

  beforeAll(async () => {
    const folder = join(ROOT, "contracts/datasets");
    for (const name of readdirSync(folder).filter((file) => !/^_|\.test\.ts$/.test(file))) {
      plans.push(compilePlan((await import(join(folder, name))).default));
    }
    plans.push(
      ...fc.sample(generatedCase, { seed: 20240903, numRuns: 100 }).map(({ dataset }) => compilePlan(dataset)),
    );
    paths.good = await parquet(TABLES.good);
    paths.bad = await parquet(TABLES.bad);
    const [good, bad, nonsense, plain, quotable, ...parsed] = await askSpark(
      [
        { evaluate: dqdlRuleset(traps), path: paths.good },
        { evaluate: dqdlRuleset(traps), path: paths.bad },
        { parse: 'Rules = [ ColumnValue "n" > 1 ]' },
        { sql: LITERALS },
        { sql: quotableSql(LITERALS) },
        ...plans.map((plan) => ({ parse: dqdlRuleset(plan) })),
      ],
      { jars: jarsFor(JARS) },
    );
    answers = { good: good!, bad: bad!, nonsense: nonsense!, plain: plain!, quotable: quotable!, parsed };
  }, 600_000);

  test("AWS's parser finds every rule of every shipped and generated ruleset, and refuses nonsense", () => {
    expect(plans.map(({ dataset }) => dataset)).toContain("yellow_trips");
    expect(answers.parsed).toEqual(
      plans.map((plan) => ({ result: tableRules(plan).map(({ dqdl }) => dqdl.split(" ")[0]) })),
    );
    expect(answers.nonsense.raised).toContain("InvalidDataQualityRulesetException");
  });

  test.each([
    ["good", () => true],
    ["bad", (dqdl: string) => dqdl === "RowCount >= 2"],
  ] as const)("Deequ and our SQL give each rule the right verdict on a %s table", async (which, passes) => {
    const rules = tableRules(traps);
    const named = (verdicts: unknown[]) => rules.map(({ name }, at) => [name, verdicts[at]]);
    const right = named(rules.map(({ dqdl }) => passes(dqdl)));
    expect(named(await ourVerdicts(paths[which]))).toEqual(right);
    expect(answers[which].raised).toBeUndefined();
    const outcomes: any[] = rules.map(({ dqdl }) => answers[which].result.find(({ Rule }: any) => Rule === dqdl));
    // A rule that could not run fails too, but measures nothing.
    expect(outcomes.filter(({ EvaluatedMetrics }) => Object.keys(EvaluatedMetrics).length === 0)).toEqual([]);
    expect(named(outcomes.map(({ Outcome }) => Outcome === "Passed"))).toEqual(right);
  });

  test("SQL made fit for DQDL's quotes means the same to Spark", () => {
    expect(quotableSql(LITERALS)).not.toMatch(/["\\\n]/);
    expect(answers.plain.result).toHaveLength(8);
    expect(answers.quotable).toEqual(answers.plain);
  });
});
