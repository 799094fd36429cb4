import { tmpdir } from "node:os";
import { defineDataset, timestamp, z } from "lakegate";
import { judge } from "@lakegate/contracts/batch-rules";
import { compilePlan } from "@lakegate/contracts/plan";
import { isResourceError, readParquet, rows, withDuckDB } from "@lakegate/lake/duckdb";
import { CAST_CASES, castCaseSql } from "../../tests/support/cast-cases";
import { bind, engineTask, judgeFile, MONTHLY } from "../../tests/support/engine";
import { parquet } from "../../tests/support/files";
import { runDuckDB } from "./duckdb-engine";

const planOf = (shape: z.ZodRawShape, rest = {}) =>
  compilePlan(defineDataset({ name: "things", source: MONTHLY, schema: z.object(shape), ...rest }));

test.each(CAST_CASES.map(([name, schema, stored, values]) => ({ name, schema, stored, values })))(
  "$stored to $name keeps a value exactly or rejects its row",
  async ({ schema, stored, values }) => {
    const given = Object.keys(values);
    const { published, rejects } = await judgeFile(
      planOf({ id: z.int32(), v: schema }),
      await parquet(castCaseSql(stored, given)),
    );
    const found = given.map((value, at) => [value, published.find(({ id }) => id === at + 1)?.v ?? null]);
    expect(Object.fromEntries(found)).toEqual(values);
    for (const { rules } of rejects) expect(rules).toEqual([expect.stringMatching(/^v fits /)]);
    expect(published.length + rejects.length).toBe(given.length);
  },
);

test("a reject keeps its position, its original values and every rule that it broke", async () => {
  const plan = planOf(
    {
      n: z.int32().positive(),
      at: timestamp("utc"),
      s0: z
        .string()
        .min(2)
        .meta({ aliases: ["It's"] }),
    },
    { rowRules: [{ name: "n isn't 7", sql: "n <> 7" }] },
  );
  const file = await parquet(
    `FROM (VALUES (1.0::DOUBLE, '2024-09-01 00:00:00.000000001'::TIMESTAMP_NS, 'ok'), (1, '2024-09-01', 'ok'), (1.5, NULL, '"'),
       (7, '2024-09-01', 'ok')) AS t(N, "at", "It's")`,
  );
  const { rejects, result } = await judgeFile(plan, file);
  expect(rejects).toEqual([
    {
      position: 1,
      rules: ["at fits TIMESTAMP"],
      original: { N: "1.0", at: "2024-09-01 00:00:00.000000001", "It's": "ok" },
    },
    {
      position: 3,
      rules: ["n fits INTEGER", "at is present", "length of s0 >= 2"],
      original: { N: "1.5", at: null, "It's": '"' },
    },
    { position: 4, rules: ["n isn't 7"], original: { N: "7.0", at: "2024-09-01 00:00:00", "It's": "ok" } },
  ]);
  expect(result).toMatchObject({ published: 1, rejected: 3 });
});

test.each(["other", "file_row_number"])("positions count across row groups, beside a column named %s", async (name) => {
  const file = await parquet(
    `SELECT i AS n, 0 AS ${name} FROM range(300000) t(i)`,
    "f.parquet",
    ", ROW_GROUP_SIZE 50000",
  );
  const plan = planOf({ n: z.int32() }, { rowRules: [{ name: "lucky", sql: "n % 100000 <> 13" }] });
  expect((await judgeFile(plan, file)).rejects.map(({ position }) => position)).toEqual([14, 100014, 200014]);
});

test("each batch rule measures its number, with inclusive bounds and nulls passing", async () => {
  const cases: [object, number, boolean][] = [
    [{ rule: "rowCount", min: 3, max: 3 }, 3, true],
    [{ rule: "rowCount", min: 4 }, 3, false],
    [{ rule: "rejectShare", max: 0.25 }, 0.25, true],
    [{ rule: "rejectShare", max: 0.24 }, 0.25, false],
    [{ rule: "complete", column: "code", min: 0.7 }, 2 / 3, false],
    [{ rule: "unique", columns: ["code"] }, 1, false],
    [{ rule: "unique", columns: ["n", "code"] }, 0, true],
    [{ rule: "range", column: "n", min: 1, max: 3 }, 0, true],
    [{ rule: "range", column: "n", max: 1 }, 2, false],
    [{ rule: "oneOf", column: "code", values: ["a", "b"] }, 0, true],
    [{ rule: "pattern", column: "code", pattern: /^a$/ }, 1, false],
    [{ rule: "fresh", column: "day", maxAgeHours: 24 }, 24, true],
    [{ rule: "fresh", column: "day", maxAgeHours: 23 }, 24, false],
    [{ rule: "sql", name: "total", sql: "SELECT sum(n) FROM published", min: 7 }, 6, false],
  ];
  const plan = planOf(
    { n: z.int32().positive(), code: z.string().nullish(), day: z.iso.date() },
    { batchRules: cases.map(([rule]) => rule) },
  );
  const file = await parquet(
    `SELECT *, DATE '2024-09-30' AS day FROM (VALUES (1, 'a'), (2, 'b'), (3, NULL), (-1, 'a')) AS t(n, code)`,
  );
  const { measures } = (await judgeFile(plan, file)).result;
  const results = plan.batchRules.map((rule, at) => judge(rule, measures[at]!));
  expect(results.map(({ value, passed }, at) => [cases[at]![0], value, passed])).toEqual(cases);
});

test("a contract's own batch rule sees every column of the rejects", async () => {
  const sql = "SELECT sum(n * length(code)) FROM rejected WHERE _batch_id IS NOT NULL";
  const plan = planOf(
    { n: z.int32().positive(), code: z.string() },
    { batchRules: [{ rule: "sql", name: "lost", sql, max: 0 }] },
  );
  const file = await parquet("FROM (VALUES (1, 'a'), (-2, 'bb'), (-3, 'ccc')) AS t(n, code)");
  expect((await judgeFile(plan, file)).result.measures.at(-1)).toBe(-2 * 2 - 3 * 3);
});

test("a contract's SQL may end in a semicolon or a comment", async () => {
  const plan = planOf(
    { n: z.int32() },
    {
      rowRules: [
        { name: "small", sql: "n < 3 -- the largest yet" },
        { name: "whole", sql: "n > 0;" },
      ],
      batchRules: ["; ", " -- all"].map((end) => ({
        rule: "sql",
        name: end,
        sql: `SELECT sum(n) FROM published${end}`,
        min: 0,
      })),
    },
  );
  const { result } = await judgeFile(plan, await parquet("SELECT i AS n FROM range(5) t(i)"));
  expect(result).toMatchObject({ published: 2, measures: [2, 3, 3] });
});

test("a batch rule that gives several rows is quoted in the error", async () => {
  const plan = planOf(
    { n: z.int32() },
    { batchRules: [{ rule: "sql", name: "each", sql: "SELECT n FROM published", min: 0 }] },
  );
  await expect(judgeFile(plan, await parquet("SELECT i AS n FROM range(2) t(i)"))).rejects.toThrow(
    /several rows: SELECT n FROM published$/,
  );
});

describe("rejects that do not fit in memory", () => {
  const ROWS = 1_500_000;
  async function rejectAll(settings: string) {
    const plan = planOf({ n: z.int32().negative(), note: z.string() });
    const file = await parquet(`SELECT i AS n, md5(i::VARCHAR) || repeat('x', 60) AS note FROM range(${ROWS}) t(i)`);
    const task = engineTask(plan, await bind(plan, file), "duckdb");
    return withDuckDB(tmpdir(), async (connection, folder, instance) => {
      await connection.run(`SET threads = 2; SET memory_limit = '150MB'; ${settings}`);
      const { rejects } = await runDuckDB({ connection, folder, instance }, task, file);
      const whole = "count(DISTINCT position) FILTER (position = 1 + CAST(original ->> 'n' AS BIGINT))::INTEGER";
      await connection.run("RESET memory_limit");
      return rows(connection, `SELECT count(*)::INTEGER AS kept, ${whole} AS whole FROM ${readParquet(rejects)}`);
    });
  }

  test("spill to disk, and each is kept once", async () => {
    expect(await rejectAll("")).toEqual([{ kept: ROWS, whole: ROWS }]);
  });

  test("with no room on disk either, are a fault of the machine", async () => {
    const error = await rejectAll("SET max_temp_directory_size = '1MB'").catch((thrown: Error) => thrown);
    expect({ error, machine: isResourceError(error) }).toMatchObject({ machine: true });
  });
});
