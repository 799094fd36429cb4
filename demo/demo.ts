import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeSyntheticMonth } from "./synthetic-month";

const HOME = ".lakegate-demo";
const ROWS = 300_000;

function lakegate(...args: string[]): void {
  console.log(`\n$ bin/lakegate ${args.join(" ")}`);
  const env = { ...process.env, LAKEGATE_HOME: HOME, LAKEGATE_TARGET: "local" };
  const { status } = spawnSync("bin/lakegate", args, { env, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

async function demo(): Promise<void> {
  const source = join(HOME, "synthetic");
  rmSync(HOME, { recursive: true, force: true });
  mkdirSync(source, { recursive: true });
  console.log(
    `This data is synthetic: ${ROWS.toLocaleString("en-US")} made-up taxi trips, with TLC's columns and its kinds of dirt.`,
  );
  await writeSyntheticMonth(join(source, "yellow_tripdata_2024-09.parquet"), { month: "2024-09", rows: ROWS, seed: 1 });
  lakegate("run", "yellow_trips", "--year", "2024", "--month", "09", "--source", source);
  lakegate("verify");
  lakegate("rejects", "last", "--limit", "3");
  const sql = "SELECT payment_type, count(*) FROM yellow_trips GROUP BY 1 ORDER BY 1";
  console.log(
    `\nThe demo keeps to its own home. Look around:\n  LAKEGATE_HOME=${HOME} bin/lakegate --target local query "${sql}"`,
  );
}

void demo();
