// Kills runs at every step boundary and at seeded random moments. `make faults` raises the counts.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { missingJava } from "@lakegate/targets/local/spark";
import { Lakegate, monthArgs } from "./support/command";
import { duck } from "./support/files";
import { killAt, type Moment } from "./support/killing";
import { describeNeeding } from "./support/needs";
import { ordersCsv, textFile } from "./support/orders";
import { yellowMonth } from "./support/trips";

const LONG = process.env.LAKEGATE_FAULTS === "long";
const HOURS = 3 * 3600_000;

interface Scenario {
  /** The steps after which to kill, and how many random kills follow. */
  boundaries: string[];
  random: number;
  /** The command that delivers the nth version. */
  deliver(n: number): Promise<string[]>;
  /** Queries of one number each, and what each must give once version n is published. */
  readers: string[];
  expected(n: number): Promise<number[]> | number[];
  /** The dataset's Parquet files in the catalog, for a reader that takes no lock. */
  catalog?: string;
}

async function survive({ boundaries, random, deliver, readers, expected, catalog }: Scenario): Promise<void> {
  const lakegate = new Lakegate();
  const read = async () =>
    Object.values((await lakegate.query(`SELECT ${readers.map((sql, at) => `(${sql}) AS r${at}`).join(", ")}`))[0]);
  const started = Date.now();
  await lakegate.json(...(await deliver(0)));
  const span = Date.now() - started;
  const draws = fc.sample(fc.noBias(fc.integer({ min: 50, max: 900 })), { seed: 9, numRuns: 4 * random });
  const moments: Moment[] = [
    ...boundaries.map((after) => ({ after })),
    ...draws.map((draw) => ({ atMs: (span * draw) / 1000 })),
  ];

  // A run that ends before its moment is not counted.
  let kills = 0;
  for (let n = 1; kills < boundaries.length + random && n <= moments.length; n++) {
    const [moment, args, before, after] = [moments[n - 1]!, await deliver(n), await expected(n - 1), await expected(n)];
    if (await killAt(lakegate, moment, args)) kills++;
    if (catalog) {
      // Read before any command has had the chance to tidy up.
      const [{ rows }] = await duck(
        `SELECT count(*)::INTEGER AS rows FROM '${lakegate.home}/catalog/${catalog}/*/*.parquet'`,
      );
      expect({ moment, whole: [before[0], after[0]].includes(rows) }).toEqual({ moment, whole: true });
    }
    const seen = await read();
    expect({ moment, seen, whole: seen.every((value, at) => value === before[at] || value === after[at]) }).toEqual({
      moment,
      seen,
      whole: true,
    });
    await lakegate.json(...args);
    expect({ moment, seen: await read() }).toEqual({ moment, seen: after });
  }
  expect(kills).toBe(boundaries.length + random);
  expect((await lakegate.json("verify")).filter(({ ok }) => !ok)).toEqual([]);
  expect((await lakegate.json("status", "--limit", "9999")).filter(({ status }) => status === "running")).toEqual([]);
  expect(existsSync(join(lakegate.home, "running")) ? readdirSync(join(lakegate.home, "running")) : []).toEqual([]);
}

test(
  "a month is old or new, whole, after any kill, and the same command finishes the job",
  async () => {
    const months = await Promise.all([1, 2].map((seed) => yellowMonth("2024-09", { seed, rows: 20_000 * seed })));
    await survive({
      boundaries: ["Open", "IngestRaw", "Validate", "Transform", "Gate", "LoadDuckDB"],
      random: LONG ? 90 : 2,
      deliver: async (n) => monthArgs("yellow_trips", "2024-09", months[n % 2]!.path),
      readers: ["SELECT count(*) FROM yellow_trips"],
      expected: (n) => [months[n % 2]!.good],
      catalog: "yellow_trips",
    });
  },
  HOURS,
);

test(
  "so is a dropped file",
  async () => {
    await survive({
      boundaries: LONG ? ["Open", "Validate", "Transform", "Gate", "LoadDuckDB"] : ["Gate"],
      random: LONG ? 90 : 2,
      deliver: async (n) => ["ingest", "orders", textFile("a.csv", ordersCsv(`v${n}-`, 2000 + n))],
      readers: ["SELECT count(*) FROM orders"],
      expected: (n) => [2000 + n],
      catalog: "orders",
    });
  },
  HOURS,
);

// Each of these kills costs up to two starts of Spark. The quick suite crashes the layers in one session instead.
if (LONG) {
  describeNeeding("a lakehouse", missingJava(), () => {
    test(
      "has each layer old or new after any kill",
      async () => {
        const ride = (id: string, fare: number) => `${id},2024-09-01,1,1,1,${fare}\n`;
        const header = "ride_id,date,driver_number,speed,distance_travelled,fare_amount\n";
        await survive({
          boundaries: ["Open", "Validate", "Transform", "Gate", "Lakehouse"],
          random: 7,
          deliver: async (n) => [
            "ingest",
            "rides",
            textFile(`${n}.csv`, header + ride(`new${n}`, 1) + ride("same", n)),
          ],
          readers: [
            "SELECT count(*) FROM rides_bronze",
            "SELECT count(*) FROM rides_silver",
            "SELECT sum(total_fare) FROM rides_gold",
          ],
          expected: (n) => [2 * (n + 1), n + 2, 2 * n + 1],
        });
      },
      HOURS,
    );
  });
}
