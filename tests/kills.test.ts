// Runs that bring rows: after any kill a table is old or new, whole, and the same command finishes the job.
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Lakegate, monthArgs } from "./support/command";
import { duck, scratch } from "./support/files";
import { ordersCsv, textFile } from "./support/orders";
import { asking, HOURS, LONG, survive } from "./support/surviving";
import { dropped, Feed } from "./support/tables";
import { yellowMonth } from "./support/trips";

jest.setTimeout(HOURS);
const STEPS = ["Open", "Validate", "Transform", "Gate", "LoadDuckDB"];
const SCHEMA = "schema: z.object({ id: z.int32(), v: z.string() })";

const counting = (lakegate: Lakegate, table: string) => ({
  lakegate,
  read: asking(lakegate, `SELECT count(*) FROM ${table}`),
  catalog: async () =>
    (await duck(`SELECT count(*)::INTEGER AS rows FROM '${lakegate.home}/catalog/${table}/*/*.parquet'`))[0].rows,
});

test("a month", async () => {
  const months = await Promise.all([1, 2].map((seed) => yellowMonth("2024-09", { seed, rows: 20_000 * seed })));
  await survive({
    kind: "month",
    ...counting(new Lakegate(), "yellow_trips"),
    boundaries: ["IngestRaw", ...STEPS],
    random: LONG ? 90 : 2,
    round: async (n) => ({
      args: monthArgs("yellow_trips", "2024-09", months[n % 2]!.path),
      before: [months[(n + 1) % 2]!.good],
      after: [months[n % 2]!.good],
    }),
  });
});

test("a dropped file", async () => {
  await survive({
    kind: "dropped file",
    ...counting(new Lakegate(), "orders"),
    boundaries: LONG ? STEPS : ["Gate"],
    random: LONG ? 90 : 2,
    round: async (n) => ({
      args: ["ingest", "orders", textFile("a.csv", ordersCsv(`v${n}-`, 2000 + n))],
      before: [1999 + n],
      after: [2000 + n],
    }),
  });
});

if (LONG) {
  test("an upsert", async () => {
    const feed = Feed.of(dropped("append", `${SCHEMA}, key: ["id"], deleteWhen: "v = 'x'"`));
    const rows = (n: number) => `0,v${n} ${n + 1},new`;
    await survive({
      kind: "upsert",
      lakegate: feed.lakegate,
      boundaries: STEPS,
      random: 115,
      round: async (n) => ({
        args: ["ingest", "t", textFile("a.csv", `id,v\n${n},x\n0,v${n}\n${n + 1},new\n`)],
        before: [rows(n - 1)],
        after: [rows(n)],
      }),
      read: async () => [await feed.rows()],
      catalog: () => feed.catalog(),
    });
  });

  test("a delivery in parts", async () => {
    const feed = Feed.of(`source: { kind: "dropped", onNewBytes: "replace", complete: "_SUCCESS" }, ${SCHEMA}`);
    const rows = (n: number) => `1,v${n} 2,v${n}`;
    await survive({
      kind: "parts",
      lakegate: feed.lakegate,
      boundaries: STEPS,
      random: 85,
      round: async (n) => {
        const folder = join(scratch(), "out");
        mkdirSync(folder);
        for (const id of [1, 2]) writeFileSync(join(folder, `part-${id}.csv`), `id,v\n${id},v${n}\n`);
        writeFileSync(join(folder, "_SUCCESS"), "");
        return { args: ["ingest", "t", folder], before: [rows(n - 1)], after: [rows(n)] };
      },
      read: async () => [await feed.rows()],
      catalog: () => feed.catalog(),
    });
  });

  test("a backfill", async () => {
    const [lakegate, months] = [new Lakegate(), ["2024-07", "2024-08", "2024-09"]];
    const versions = await Promise.all(
      [1, 2].map(async (seed) => {
        const folder = scratch();
        const files = await Promise.all(months.map((month) => yellowMonth(month, { seed, rows: 2000 * seed })));
        files.forEach(({ path }, at) => copyFileSync(path, join(folder, `yellow_tripdata_${months[at]}.parquet`)));
        return { folder, rows: files.map(({ good }) => good) };
      }),
    );
    await survive({
      kind: "backfill",
      lakegate,
      boundaries: [],
      random: 90,
      round: async (n) => ({
        args: ["run", "yellow_trips", "--from", "2024-07", "--to", "2024-09", "--source", versions[n % 2]!.folder],
        before: versions[(n + 1) % 2]!.rows,
        after: versions[n % 2]!.rows,
      }),
      read: asking(
        lakegate,
        ...months.map((month) => `SELECT count(*) FROM yellow_trips WHERE _batch_id = '${month}'`),
      ),
    });
  });

  test("retention", async () => {
    const feed = Feed.of(dropped("replace", `${SCHEMA}, keep: { rawDays: 0, quarantineDays: 0, rejectsDays: 0 }`));
    await survive({
      kind: "retention",
      lakegate: feed.lakegate,
      boundaries: [],
      random: 30,
      round: async (n) => {
        await feed.send("a.csv", `${n},a x,rejected`);
        return { args: ["upkeep"], before: [`${n},a`], after: [`${n},a`] };
      },
      read: async () => [await feed.rows()],
      catalog: () => feed.catalog(),
    });
  });
}
