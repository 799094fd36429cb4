import { execFileSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { withDuckDB } from "@lakegate/lake/duckdb";
import { publishing } from "./commands";
import { type Benchmark, type Command, medianSeconds } from "./measure";

const ADDED = 10_000;
const UPDATED = 2_000;

/** `numbers` gives each ride's `n`. Ids are scattered, as real ones are, so that no file is skipped by luck. */
async function writeRides(folder: string, file: string, numbers: string, salt: number): Promise<void> {
  const rides = `SELECT printf('%016x', hash(n)) AS ride_id,
      DATE '2024-01-01' + CAST(hash(n, ${salt}, 1) % 366 AS INTEGER) AS date,
      CAST(hash(n, ${salt}, 2) % 5000 AS INTEGER) AS driver_number,
      hash(n, ${salt}, 3) % 1200 / 10 AS speed,
      hash(n, ${salt}, 4) % 5000 / 100 AS distance_travelled,
      hash(n, ${salt}, 5) % 9000 / 100 AS fare_amount,
      'Route ' || n % 300 AS route_taken, 'Stop ' || n % 700 AS start_point, 'Stop ' || n % 900 AS end_point
    FROM (${numbers}) AS rides(n)`;
  await withDuckDB(folder, (connection) => connection.run(`COPY (${rides}) TO ${quoteText(file)} (FORMAT parquet)`));
}

/** Loads `held` rides once, and gives the command that adds to them. */
async function addingTo(folder: string, held: number): Promise<Command> {
  const [home, saved] = [join(folder, `home-${held}`), join(folder, `saved-${held}`)];
  const [first, added] = [join(folder, `first-${held}.parquet`), join(folder, `added-${held}.parquet`)];
  const lakegate = (...args: string[]): string =>
    execFileSync("bin/lakegate", ["--target", "local", "--json", ...args], {
      env: { ...process.env, LAKEGATE_HOME: home },
      encoding: "utf8",
      stdio: "pipe",
    });
  await writeRides(folder, first, `FROM range(${held})`, 0);
  const old = `SELECT range * ${Math.floor(held / UPDATED)} FROM range(${UPDATED})`;
  await writeRides(folder, added, `${old} UNION ALL FROM range(${held}, ${held + ADDED - UPDATED})`, 1);
  lakegate("ingest", "rides", first);
  cpSync(home, saved, { recursive: true });

  const command = publishing(home, ADDED, ["ingest", "rides", added]);
  return {
    ...command,
    // Iceberg's paths are absolute, so each round starts from a copy in the same place.
    before() {
      rmSync(home, { recursive: true });
      cpSync(saved, home, { recursive: true });
    },
    check(stdout) {
      command.check?.(stdout);
      const { n } = JSON.parse(lakegate("query", "SELECT count(*) AS n FROM rides_silver")) as { n: unknown };
      if (Number(n) !== held + ADDED - UPDATED) throw new Error(`Silver has ${String(n)} rides.`);
    },
  };
}

export const lakehouse: Benchmark = async (folder) => {
  const seconds = await medianSeconds(
    { few: await addingTo(folder, 1_000_000), many: await addingTo(folder, 10_000_000) },
    3,
  );
  return [
    { what: "10,000 rides onto 1,000,000", value: seconds.few, unit: "s" },
    { what: "10,000 rides onto 10,000,000", value: seconds.many, unit: "s" },
    { what: "the second / the first", value: seconds.many / seconds.few, unit: "×", atMost: 1.5 },
  ];
};

export const lakehouseFiles: Benchmark = async (folder) => {
  const files = Array.from({ length: 10 }, (_, n) => join(folder, `${n}.parquet`));
  for (const [n, file] of files.entries())
    await writeRides(folder, file, `FROM range(${800 * n}, ${800 * n + 1000})`, n);
  const one = publishing(join(folder, "home"), 1000, ["ingest", "rides", files[0] ?? ""]);
  const check = (stdout: string): void => files.forEach((_, at) => one.check?.(stdout.split("\n")[at] ?? ""));
  const seconds = await medianSeconds({ one, all: { ...one, argv: [...one.argv, ...files.slice(1)], check } }, 1);
  return [
    { what: "one file of 1,000 rides", value: seconds.one, unit: "s" },
    { what: "ten such files / one", value: seconds.all / seconds.one, unit: "×", atMost: 4 },
  ];
};
