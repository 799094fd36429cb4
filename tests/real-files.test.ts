import { spawn } from "node:child_process";
import { join } from "node:path";
import { ending, Lakegate } from "./support/command";
import { DATA, describeWithData, ROOT } from "./support/files";

describeWithData("TLC's own files", () => {
  test.each([
    ["green_tripdata_2024-09.parquet", "green_trips", "2024-09", 54_440, 51_480, 1_373_268.34],
    ["yellow_2025-02_random5000.parquet", "yellow_trips", "2025-02", 5000, 4614, 124_574.82],
    ["yellow_2025-01_first5.parquet", "yellow_trips", "2025-01", 5, 5, 60.22],
  ])("%s gives its listed answers", async (file, dataset, month, read, published, total) => {
    const lakegate = new Lakegate();
    const run = await lakegate.month(dataset, month, join(DATA, "tlc", file));
    expect(run).toMatchObject({ exit: 0, status: "published", rows: { read, published, rejected: read - published } });
    const sql = `SELECT count(*) AS published, round(sum(total_amount), 2) AS total FROM ${dataset}`;
    expect(await lakegate.query(sql)).toEqual([{ published, total }]);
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
