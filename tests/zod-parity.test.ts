// The compiled SQL and the contract's own zod schema must accept and reject the same rows.
import fc from "fast-check";
import yellow from "@lakegate/contracts/datasets/yellow_trips";
import { compilePlan } from "@lakegate/contracts/plan";
import { syntheticSql } from "../demo/synthetic-month";
import { judgeFile } from "./support/engine";
import { duck, parquet } from "./support/files";
import { generatedCase } from "./support/generated-contracts";

test("generated contracts: the same rows fail, for the same columns, and text comes out the same", async () => {
  const seen = { published: 0, rejected: 0 };
  for (const { dataset, rows, sql } of fc.sample(generatedCase, { seed: 20240901, numRuns: 150 })) {
    const plan = compilePlan(dataset);
    const { published, rejects } = await judgeFile(plan, await parquet(sql));
    const texts = plan.columns.filter(({ type }) => type.kind === "text").map(({ name }) => name);
    const rules = plan.rowRules.map(({ name }) => name);
    for (const row of rows) {
      const parsed = dataset.schema.safeParse(row);
      const broken = rejects.find(({ position }) => position === row.id)?.rules ?? [];
      const bySql = new Set(broken.map((rule) => /\bc\d\b/.exec(rule)?.[0]));
      const byZod = new Set(parsed.error?.issues.map(({ path }) => path[0]));
      expect({ row, rules, failing: bySql }).toEqual({ row, rules, failing: byZod });
      if (!parsed.success) continue;
      const kept = published.find(({ id }) => id === row.id);
      expect({ row, rules, texts: texts.map((name) => kept[name]) }).toEqual({
        row,
        rules,
        texts: texts.map((name) => parsed.data[name]),
      });
    }
    seen.published += published.length;
    seen.rejected += rejects.length;
  }
  expect(Math.min(seen.published, seen.rejected)).toBeGreaterThan(1000);
});

test("yellow_trips: the same rows fail on a dirty month, and the month rule takes the strays", async () => {
  const sql = syntheticSql({ month: "2024-09", rows: 20_000, seed: 7 });
  const plan = compilePlan(yellow);
  const { rejects } = await judgeFile(plan, await parquet(sql));
  const rows = await duck(
    `SELECT VendorID AS vendor_id, strftime(tpep_pickup_datetime, '%Y-%m-%dT%H:%M:%S') AS pickup_datetime,
       strftime(tpep_dropoff_datetime, '%Y-%m-%dT%H:%M:%S') AS dropoff_datetime, passenger_count::INTEGER AS passenger_count,
       trip_distance, PULocationID AS pickup_location_id, DOLocationID AS dropoff_location_id,
       payment_type::INTEGER AS payment_type, fare_amount, tip_amount, total_amount FROM (${sql})`,
  );
  const expected = rows.flatMap((row, at) =>
    yellow.schema.safeParse(row).success && row.pickup_datetime.startsWith("2024-09") ? [] : [at + 1],
  );
  expect(expected.length).toBeGreaterThan(500);
  expect(rejects.map(({ position }) => position)).toEqual(expected);
});
