// The ways in which an extracted table could come to differ from its source.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { byId, column, hmac, keyed, missingForExtraction, profile, useDatabases } from "./support/databases";
import type { Answer } from "./support/extraction";
import { parquet, scratch } from "./support/files";
import { describeNeeding } from "./support/needs";

const warnings = ({ result }: Answer): string => result.warnings.join("\n");
const CLEAN = { missing: 0, extra: 0, changed: 0 };
const RELOAD = { mode: "reload" };
const TIMED = { "incremental-field": "at" };
const BY_ID = { "incremental-field": "id" };

describeNeeding("an extracted table and its source", missingForExtraction(), () => {
  const { lake, pg, maria, connect, login } = useDatabases();
  const of = (table: string, jdbc: object, load: object = keyed, transform: object[] = []) => ({
    ...profile("postgres", table, jdbc, table, load, transform),
    file: `${table}.yaml`,
  });

  test("what is read later wins, unless another column or a second source sets the order", async () => {
    await pg.query(`CREATE TABLE paid (id int PRIMARY KEY, state text, version int, at timestamptz);
      INSERT INTO paid VALUES (1, 'new', 1, now()), (2, 'wrong', 1, '2099-01-01'), (3, 'wrong', 1, '2099-01-01')`);
    const paid = of("paid", { ...TIMED, lookback: "1h" });
    const slow = await connect();
    await slow.query("BEGIN; SELECT now()");
    await pg.query("UPDATE paid SET state = 'paid', version = 3, at = now() WHERE id = 1");
    await lake.run(paid);
    await slow.query("UPDATE paid SET state = 'refunded', version = 2, at = now() WHERE id = 1; COMMIT");
    await slow.end();
    await pg.query("UPDATE paid SET state = 'today', at = now() WHERE id = 2");
    await pg.query("UPDATE paid SET state = 'long ago', at = '2001-01-01' WHERE id = 3");
    const mended = await lake.run(paid);
    expect([column(mended, "state"), warnings(mended)]).toEqual([["long ago", "refunded", "today"], ""]);

    await pg.query("UPDATE paid SET state = 'outranked', version = 1, at = now() WHERE id = 1");
    const iceberg = { ...paid.load.iceberg, "precombine-field": "version" };
    expect(byId(await lake.run({ ...paid, load: { ...paid.load, iceberg } }))[1]).toMatchObject({ state: "refunded" });
    await pg.query(
      `CREATE TABLE archive AS SELECT 2 AS id, 'archived' AS state, 9 AS version, '2020-01-01Z'::timestamptz AS at`,
    );
    const second = await lake.run({ ...of("archive", TIMED), load: paid.load });
    expect([byId(second)[2], warnings(second)]).toMatchObject([
      { state: "today" },
      expect.stringMatching(/several sources/),
    ]);
  });

  test.each([
    ["with a key", keyed],
    ["with none", {}],
  ])("a time with no zone that is hours ahead hides no later row, %s", async (name, load) => {
    const table = name.replaceAll(" ", "_");
    await maria.query(`CREATE TABLE ${table} (id int, at datetime(6));
      INSERT INTO ${table} VALUES (1, '2024-01-01'), (2, now(6) + INTERVAL 9 HOUR)`);
    const ahead = profile("mariadb", table, TIMED, table, load);
    expect(column(await lake.run(ahead), "id")).toEqual(["1", "2"]);
    await maria.query(`INSERT INTO ${table} VALUES (3, now(6)), (4, now(6))`);
    const next = await lake.run(ahead);
    expect([column(next, "id"), warnings(next)]).toEqual([["1", "2", "3", "4"], ""]);
  });

  test("profiles of one table each have a checkpoint, and an edited one is refused until it is reloaded", async () => {
    await pg.query(`CREATE TABLE clients (id int PRIMARY KEY, region text, email text);
      INSERT INTO clients VALUES (1, 'us', 'a@clear.example'), (2, 'eu', 'b@clear.example')`);
    const region = (name: string, more: object[] = []) => ({
      ...of("clients", BY_ID, { ...keyed, options: { "compression-codec": "uncompressed" } }, [
        { filter: `region = '${name}'` },
        ...more,
      ]),
      file: `${name}.yaml`,
    });
    await lake.run(region("eu"));
    expect(column(await lake.run(region("us")), "id")).toEqual(["1", "2"]);
    expect(await lake.check(region("us"))).toMatchObject({ ...CLEAN, sourceRows: 1 });

    const hash = [{ hash: "email" }];
    for (const edited of [
      { ...region("asia"), file: "eu.yaml" },
      region("eu", hash),
      { ...region("", hash), file: "new.yaml" },
    ])
      expect((await lake.attempt(edited)).verdict?.message).toMatch(/(filter|hash).*--reload/);
    const reloaded = await lake.run(region("eu", hash), RELOAD);
    expect([column(reloaded, "email"), warnings(reloaded)]).toEqual([
      [hmac("b@clear.example")],
      expect.stringMatching(/us\.yaml/),
    ]);
    expect((await lake.attempt(region("us"))).verdict?.message).toMatch(/eu\.yaml .* hashes other/);
    const folder = dirname(dirname(reloaded.metadata));
    const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((file) => file.isFile());
    const stored = files.map((file) => readFileSync(join(file.parentPath, file.name))).join();
    expect([stored.includes(hmac("b@clear.example")), stored.includes("clear.example")]).toEqual([true, false]);
  });

  test("with no key, a change of type doubles no row, and the source's key is named", async () => {
    await pg.query("CREATE TABLE plain (id int PRIMARY KEY, what text); INSERT INTO plain VALUES (1, 'a'), (2, 'b')");
    await lake.run(of("plain", { "extract-type": "full" }, {}));
    await pg.query("INSERT INTO plain VALUES (3, 'c')");
    const next = await lake.run(of("plain", BY_ID, {}));
    expect([column(next, "id"), next.result.warnings]).toEqual([
      ["1", "2", "3"],
      [expect.stringMatching(/primary key \(id\)/)],
    ]);
  });

  test("row-level security, a read of no rows, and a user who may read some columns", async () => {
    await pg.query(`CREATE TABLE guarded (id int PRIMARY KEY, what text, pin text); INSERT INTO guarded VALUES (1, 'a', '1234');
      CREATE USER narrow PASSWORD 'p4ssw0rd'; GRANT SELECT (id, what) ON guarded TO narrow`);
    login("postgres", { username: "narrow", password: "p4ssw0rd" });
    const guarded = (jdbc: object, load: object = {}) =>
      of("guarded", { "extract-type": "full-update", columns: ["id", "what"], ...jdbc }, { ...keyed, ...load });
    expect((await lake.attempt(guarded({ columns: undefined }))).verdict?.message).toMatch(/denied.*jdbc\.columns/);
    const { rows } = await lake.run(guarded({}), RELOAD);
    expect(rows).toEqual([{ id: "1", what: "a" }]);
    await pg.query("ALTER TABLE guarded ENABLE ROW LEVEL SECURITY");
    expect(await lake.attempt(guarded({}))).toMatchObject({
      rows,
      verdict: { message: expect.stringMatching(/row-level/) },
    });
    const seeing = { "allow-row-security": true };
    for (const [type, more] of [
      ["full-update", {}],
      ["full", {}],
      ["full", RELOAD],
    ] as const) {
      const emptied = await lake.attempt(guarded({ ...seeing, "extract-type": type }), more);
      expect(emptied).toMatchObject({ rows, verdict: { message: expect.stringMatching(/allow-empty/) } });
    }
    expect((await lake.run(guarded(seeing, { "allow-empty": true }))).rows).toEqual([]);
  });

  test("a change at the source is named on every run until a reload, and partitions follow the profile", async () => {
    await pg.query(`CREATE TABLE moving (id serial PRIMARY KEY, old text, day date DEFAULT '2024-01-01');
      INSERT INTO moving (old) VALUES ('a'), ('b'), ('c')`);
    const moving = of("moving", BY_ID);
    await lake.run(moving);
    await pg.query("ALTER TABLE moving RENAME old TO new; ALTER TABLE moving ADD more int DEFAULT 7, ADD empty int");
    await lake.run(moving);
    expect((await lake.run(moving)).result.warnings).toEqual(
      [/column old has left .* renamed to new.*--reload/, /column new is new/, /column more is new/].map((text) =>
        expect.stringMatching(text),
      ),
    );
    const reloaded = await lake.run(moving, RELOAD);
    expect([reloaded.rows[0], warnings(reloaded)]).toEqual([
      { id: "1", new: "a", day: "2024-01-01", more: "7", empty: null },
      "",
    ]);

    await pg.query("TRUNCATE moving RESTART IDENTITY; INSERT INTO moving (new) VALUES ('x')");
    expect(warnings(await lake.run(moving))).toMatch(/No id at the source reaches the checkpoint, 3/);
    await pg.query("INSERT INTO moving (new) VALUES ('y'), ('z'), ('w')");
    const parted = await lake.run(of("moving", BY_ID, { ...keyed, "partition-by": ["months(day)", "bucket(4, id)"] }));
    expect(warnings(parted)).toMatch(/partition-by has changed from nothing[^]*truncated and filled again/);
    expect(parted.partitions).toBe("months(day), bucket(4, id)");
    expect((await lake.run(moving, RELOAD)).partitions).toBe("nothing");
  });

  test("a check finds one changed value, names its key, and writes nothing", async () => {
    await maria.query(`CREATE TABLE many (id int PRIMARY KEY, a varchar(9), b varchar(9));
      INSERT INTO many SELECT seq, 'x', NULL FROM seq_1_to_20000`);
    const many = profile("mariadb", "many", BY_ID, "many", keyed);
    const { metadata } = await lake.run(many);
    expect(await lake.check(many)).toEqual({ ...CLEAN, sourceRows: 20000, tableRows: 20000, keys: [] });
    await maria.query("UPDATE many SET a = NULL, b = 'x' WHERE id = 12345");
    expect(await lake.check(many)).toMatchObject({
      ...CLEAN,
      changed: 1,
      keys: [{ how: "changed", key: { id: "12345" } }],
    });
    await maria.query("DELETE FROM many WHERE id = 7; INSERT INTO many VALUES (-1, 'late', NULL)");
    const checked = await lake.run(many, { mode: "check" });
    expect(checked.result.tables[0]?.differences?.keys.map(({ how, key }) => `${how} ${key.id}`)).toEqual([
      "missing -1",
      "extra 7",
      "changed 12345",
    ]);
    expect(checked.metadata).toBe(metadata);
  });

  test("decimals of no set size cost one more scan, and metadata files do not pile up", async () => {
    await pg.query(`CREATE TABLE sums (id int, a numeric, b numeric, c numeric, d numeric, e numeric);
      INSERT INTO sums SELECT n, n, n, n, n, n FROM generate_series(1, 8) n; CREATE SEQUENCE scans;
      CREATE VIEW counted AS SELECT * FROM sums WHERE nextval('scans') > 0`);
    await lake.run(of("counted", { "extract-type": "full" }, {}));
    expect(await pg.query("SELECT last_value FROM scans")).toEqual([{ last_value: String(2 * 8) }]);
    const { result, metadata } = await lake.run(of("sums", { ...BY_ID, "soft-batch-limit": 1 }, {}));
    expect(result.batches).toBe(8);
    expect(readdirSync(dirname(metadata)).filter((name) => name.endsWith(".metadata.json"))).toHaveLength(6);
  });

  test("files keep their values", async () => {
    const read = async (format: string, path: string) =>
      lake.run({ extract: { files: { path, format } }, load: { iceberg: { table: `lake.files.${format}` } } });
    const folder = (name: string, text: string | Buffer) => {
      const made = scratch();
      writeFileSync(join(made, name), text);
      return made;
    };
    const csv = await read(
      "csv",
      folder("a.csv", '\ufeffid;zip;note;n;long;hour;tel\r\n007;02134;"a\nb";5;0.12345678901234567891;10:30;+47\r\n'),
    );
    expect([csv.rows, csv.columns.n]).toEqual([
      [{ id: "007", zip: "02134", note: "a\nb", n: "5", long: "0.12345678901234567891", hour: "10:30", tel: "+47" }],
      "int",
    ]);
    await expect(read("csv", folder("a.csv", Buffer.from("n,s\n1,caf\xe9\n", "latin1")))).rejects.toThrow(/not UTF-8/);
    const json = await read(
      "json",
      folder("a.json", '{"long": 0.12345678901234567891, "short": 0.5, "hour": "10:30"}\n'),
    );
    expect(json.rows).toEqual([{ long: "0.12345678901234567891", short: "0.5", hour: "10:30" }]);
    const nanos = await read(
      "parquet",
      dirname(
        await parquet("SELECT TIMESTAMP_NS '1969-12-31 23:59:59.123456789' AS at, 5::BIGINT AS n", "a b%.parquet"),
      ),
    );
    expect([nanos.rows, warnings(nanos)]).toEqual([
      [{ at: "1969-12-31 23:59:59.123456", n: "5" }],
      expect.stringMatching(/^1 row .* finer/),
    ]);
  });
});
