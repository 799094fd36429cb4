// A whole database from one profile, through the command.
import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "pg";
import { missingJava } from "@lakegate/targets/local/spark";
import { Lakegate } from "./support/command";
import { describeNeeding } from "./support/needs";
import { missingPostgres, startPostgres } from "./support/postgres";
import type { DatabaseServer } from "./support/servers";

const CONTRACT = `
  source: { kind: "dropped", onNewBytes: "replace" },
  schema: z.object({
    payment_id: z.int32(),
    amount: decimal(8, 2).positive(),
    currency: z.string().trim().toUpperCase(),
    tags: json().nullish(),
    paid_at: timestamp("utc"),
  }),
  batchRules: [{ rule: "rejectShare", max: 0.5 }],
  drift: { newColumns: "keep" },`;

const PROFILE = `
extract:
  secret: env:SHOP
  jdbc:
    database: postgres
    tables:
      - "public.*"
      - { table: "public.tmp_*", skip: true }
      - { table: Payments, incremental-field: PaidAt, contract: payments }
      - { table: people, columns: [id, email], transform: [{ hash: email }] }
      - { table: odd, transform: [{ custom: "nest.py:nest" }], extract-type: full-update }
load:
  iceberg: { namespace: lake.shop }
`;

describeNeeding("a whole database", missingJava("iceberg") ?? missingPostgres(), () => {
  const lakegate = Lakegate.withContracts({ payments: CONTRACT });
  let server: DatabaseServer;
  let pg: Client;
  const extract = async (...flags: string[]) => {
    const { exit: status, ...run } = await lakegate.record("extract", "profiles/shop.yaml", ...flags);
    return { status, run, tables: Object.fromEntries(run.tables.map((one: any) => [one.table, one])) };
  };

  beforeAll(async () => {
    server = await startPostgres();
    pg = new Client({ ...server, host: "127.0.0.1" });
    await pg.connect();
    const { port, user, password } = server;
    lakegate.env.SHOP = JSON.stringify({ engine: "postgres", host: "127.0.0.1", port, username: user, password });
    lakegate.env.LAKEGATE_HASH_KEY = "a key";
    mkdirSync(join(lakegate.cwd, "profiles"));
    writeFileSync(join(lakegate.cwd, "profiles/shop.yaml"), PROFILE);
    writeFileSync(
      join(lakegate.cwd, "profiles/nest.py"),
      "def nest(rows):\n    return rows.selectExpr('*', 'struct(id, array(struct(filename)) AS list) AS s', 'map(id, filename) AS m')\n",
    );
    await pg.query(`CREATE TABLE "Payments" ("PaymentId" bigint PRIMARY KEY, amount float8, currency text, tags jsonb, "PaidAt" timestamptz, till int);
      INSERT INTO "Payments" VALUES (1, 19.9, ' eur', '["a"]', '2024-01-01Z', 4), (2, 5, 'usd', NULL, '2024-01-02Z', NULL), (3, 1.005, 'usd', NULL, '2024-01-03Z', NULL);
      CREATE TABLE people (id int PRIMARY KEY, email text, pin text); INSERT INTO people VALUES (1, 'a@b.c', '1234');
      CREATE TABLE odd (id int PRIMARY KEY, file_row_number int, filename text); INSERT INTO odd VALUES (1, 70, 'a'), (2, 80, 'b');
      CREATE TABLE tmp_scratch (id int); CREATE VIEW seen AS SELECT 1 AS id`);
  });
  afterAll(async () => {
    await pg?.end();
    await server?.stop();
  });

  test("each table is copied in its own way, and a contract's rejects are kept", async () => {
    const { status, run, tables } = await extract();
    expect([status, run.dataset, Object.keys(tables)]).toEqual([
      0,
      "shop.*",
      ["shop.payments", "shop.odd", "shop.people"],
    ]);
    expect(tables["shop.payments"]).toMatchObject({
      rows: { read: 3, published: 2, rejected: 1 },
      checkpoint: "2024-01-03 00:00:00",
    });
    expect(await lakegate.json("query", "SELECT * EXCLUDE (paid_at) FROM shop.payments WHERE payment_id = 1")).toEqual([
      { payment_id: 1, amount: 19.9, currency: "EUR", tags: '["a"]', _extra: '{"till":"4"}' },
    ]);
    expect(await lakegate.json("rejects", "last")).toMatchObject([
      { rules: ["amount fits DECIMAL(8,2)"], original: { _table: "shop.payments", payment_id: "3", amount: "1.005" } },
    ]);
    expect(await lakegate.json("query", "FROM shop.people")).toEqual([
      { id: 1, email: expect.stringMatching(/^\w{64}$/) },
    ]);
  }, 200_000);

  test("a broken hard rule and a failure hold only their own tables, and a new table is picked up", async () => {
    await pg.query(`INSERT INTO "Payments" ("PaymentId", amount, currency, "PaidAt") SELECT n, 4.5 - n, 'eur', '2024-02-01Z' FROM generate_series(4, 6) n;
      DELETE FROM people; UPDATE odd SET file_row_number = 81 WHERE id = 2; CREATE TABLE "New table" AS SELECT 1 AS id`);
    const { status, tables } = await extract();
    expect([status, tables]).toMatchObject([
      1,
      {
        "shop.payments": {
          status: "quarantined",
          message: expect.stringMatching(/found 66.67%/),
          rows: { rejected: 2 },
          checkpoint: "2024-01-03 00:00:00",
        },
        "shop.people": { status: "failed", message: expect.stringMatching(/allow-empty/) },
        "shop.new_table": { status: "published", rows: { published: 1 } },
      },
    ]);
    expect(await lakegate.json("rejects", "last")).toHaveLength(2);
    expect(
      await lakegate.json("query", "SELECT file_row_number AS n, s, m[id] AS m FROM shop.odd ORDER BY id"),
    ).toEqual([
      { n: 70, s: { id: 1, list: [{ filename: "a" }] }, m: "a" },
      { n: 81, s: { id: 2, list: [{ filename: "b" }] }, m: "b" },
    ]);
    const verified = await lakegate.json("verify");
    expect(verified.map(({ table, rows, ok }: any) => [table, rows, ok])).toEqual([
      ["shop.new_table", 1, true],
      ["shop.odd", 2, true],
      ["shop.payments", 2, true],
      ["shop.people", 1, true],
    ]);
  }, 200_000);

  test("a check names what differs and leaves the home as it was, and a reload mends it", async () => {
    await pg.query(`UPDATE "Payments" SET amount = 1 WHERE amount < 0; INSERT INTO people VALUES (1, 'other@b.c', '')`);
    const stamps = () =>
      readdirSync(lakegate.home, { recursive: true }).map((name) => [
        name,
        statSync(join(lakegate.home, String(name))).mtimeMs,
      ]);
    const before = stamps();
    const { status, stdout } = await lakegate.call("extract", "profiles/shop.yaml", "--check");
    expect([status, stamps()]).toEqual([1, before]);
    expect(stdout).toMatch(/payment_id = 4: missing from the table[^]*shop.odd: equal[^]*id = 1: with other values/);
    expect((await extract("--reload")).run.rows).toMatchObject({ published: 9, replaced: 6 });
    expect((await extract("--check")).status).toBe(0);
  }, 300_000);
});
