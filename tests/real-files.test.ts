import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { defineDataset, z } from "lakegate";
import { compilePlan } from "@lakegate/contracts/plan";
import { ending, Lakegate } from "./support/command";
import { deliver, MONTHLY } from "./support/engine";
import { DATA, describeWithData, ROOT } from "./support/files";

describeWithData("TLC's own files", () => {
  test.each([
    ["green_tripdata_2024-09.parquet", "green_trips", "2024-09", 54_440, 51_480, 1_373_268.34],
    ["yellow_2025-02_random5000.parquet", "yellow_trips", "2025-02", 5000, 4614, 124_574.82],
    ["yellow_2025-01_first5.parquet", "yellow_trips", "2025-01", 5, 5, 60.22],
    ["yellow_2025-01_first1000.csv", "yellow_trips", "2025-01", 1000, 977, 24_995.43],
    ["yellow_2017-01_head.csv", "yellow_trips", "2017-01", 98, 95, 1547.06],
  ])("%s gives its listed answers", async (file, dataset, month, read, published, total) => {
    const lakegate = new Lakegate();
    const run = await lakegate.month(dataset, month, join(DATA, "tlc", file));
    expect(run).toMatchObject({ exit: 0, status: "published", rows: { read, published, rejected: read - published } });
    const sql = `SELECT count(*) AS published, round(sum(total_amount), 2) AS total FROM ${dataset}`;
    expect(await lakegate.query(sql)).toEqual([{ published, total }]);
  });

  test.each([
    ["yellow_2009-01_head.csv", "2009-01", "MISSING_COLUMNS"],
    ["yellow_2019-01_first1024bytes.csv", "2019-01", "MALFORMED_FILE"],
  ])("%s is quarantined", async (file, month, reason) => {
    const run = await new Lakegate().month("yellow_trips", month, join(DATA, "tlc", file));
    expect(run).toMatchObject({ exit: 3, status: "quarantined", reason });
  });

  test("each list of zones has 265, and replaces the one before", async () => {
    const lakegate = new Lakegate();
    for (const file of ["taxi_zone_lookup_before_2024.csv", "taxi_zone_lookup.csv"]) {
      const run = await lakegate.record("ingest", "taxi_zones", join(DATA, "tlc", file));
      expect(run).toMatchObject({ exit: 0, rows: { read: 265, published: 265 } });
    }
    const sql = "SELECT count(*) AS n, max(service_zone) FILTER (location_id = 264) AS unknown FROM taxi_zones";
    expect(await lakegate.query(sql)).toEqual([{ n: 265, unknown: "N/A" }]);
  });

  test("make loads the green month, skips it again, and forces it, with the listed rejects", async () => {
    const lakegate = new Lakegate();
    const env = { ...process.env, MAKEFLAGS: "", LAKEGATE_HOME: lakegate.home };
    const make = (...words: string[]) => ending(spawn("make", words, { cwd: ROOT, env }));
    const load = ["run-pipeline", "DATASET=green_trips", "YEAR=2024", "MONTH=09", `SOURCE=${DATA}/tlc`];
    expect((await make(...load)).stdout).toContain("published 51,480 rows");
    expect((await make(...load)).stdout).toContain("skipped, DUPLICATE");
    expect((await make(...load, "FORCE=1")).stdout).toContain("published 51,480 rows");
    expect(await make("verify")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/green_trips +2024-09 +51,480 +51,480 +ok/),
    });

    expect((await lakegate.json("status", "last"))[0].rejectsByRule).toEqual([
      { rule: "trip_distance > 0", rows: 2780 },
      { rule: "fare_amount > 0", rows: 246 },
      { rule: "total_amount > 0", rows: 223 },
      { rule: "pickup_datetime is inside the month", rows: 34 },
    ]);
    expect(await lakegate.json("rejects", "last")).toHaveLength(2960);
    expect(await lakegate.query("SELECT count(*) AS n FROM green_trips WHERE passenger_count IS NULL")).toEqual([
      { n: 1658 },
    ]);
  });
});

describeWithData("csv-spectrum", () => {
  test("every case reads as its JSON, with NULL for an empty field", async () => {
    const folder = join(DATA, "csv-spectrum");
    const cases = readdirSync(join(folder, "csvs"));
    expect(cases).toHaveLength(11);
    for (const name of cases) {
      const json = readFileSync(join(folder, "json", name.replace(/csv$/, "json")), "utf8");
      const rows: object[] = JSON.parse(json, (_, value) => (value === "" ? null : value));
      const schema = z.object(Object.fromEntries(Object.keys(rows[0]!).map((key) => [key, z.string().nullish()])));
      const plan = compilePlan(defineDataset({ name: "cases", source: MONTHLY, schema }));
      const { published, admitted } = await deliver(plan, join(folder, "csvs", name));
      expect({ name, published, read: admitted.rows }).toEqual({
        name,
        published: expect.arrayContaining(rows),
        read: rows.length,
      });
    }
  });
});
