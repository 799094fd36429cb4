import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { ending } from "./support/command";
import { byId, column, HASH_KEY, hmac, keyed, missingForExtraction, profile, useDatabases } from "./support/databases";
import { scratch } from "./support/files";
import { sorted } from "./support/lakehouse-model";
import { describeNeeding } from "./support/needs";
import { startPostgres } from "./support/postgres";

describeNeeding("extraction", missingForExtraction(), () => {
  const { lake, servers, pg, maria, ask, login, connect } = useDatabases();

  test("PostgreSQL: types, ties, a late commit, a clock change, a new column and a keyed hash", async () => {
    const table = `"Odd schema"."in""voices"`;
    await pg.query(`CREATE SCHEMA "Odd schema"; CREATE TABLE ${table} (id int PRIMARY KEY, "Changed at" timestamptz,
        email text, total numeric(12,2), free numeric, vast numeric, doc jsonb, bytes bytea, uid uuid, clock time,
        zoned timetz, wall timestamp, day date, list int[], yes boolean, small real);
      INSERT INTO ${table} VALUES (1, '2024-11-03 01:30:00.000001-04', 'zoë@clear.example', 9999999999.99,
        0.123456789012345678, 1e30 + 1e-25, '{"a": [1]}', '\\x00ff', 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11',
        '23:59:59.999999', '10:00+05:30', '2024-03-10 02:30:00.000001', '1582-10-10', '{1,NULL}', true, 0.1);
      INSERT INTO ${table} (id, "Changed at", total, wall, day) VALUES
        (2, '2024-11-03 01:30:00.000002-05', 1, 'infinity', '0044-03-15 BC'), (3, '2020-01-01Z', 3, NULL, NULL),
        (4, '2020-01-01Z', -0.01, NULL, NULL)`);
    const invoices = profile(
      "postgres",
      'Odd schema.in"voices',
      { "incremental-field": "Changed at", lookback: "10m", "num-partitions": 3 },
      "invoices",
      { ...keyed, options: { "compression-codec": "uncompressed" } },
      [
        { filter: "total >= 0" },
        { rename: { "Changed at": "at" } },
        { cast: { total: "decimal(14,2)" } },
        { hash: "email" },
      ],
    );
    const first = await lake.run(invoices);
    expect(first.result).toMatchObject({ read: 4, loaded: 3, batches: 1, checkpoint: "2024-11-03 06:30:00.000002" });
    expect(byId(first)[1]).toEqual({
      id: "1",
      at: "2024-11-03 05:30:00.000001",
      email: hmac("zoë@clear.example"),
      total: "9999999999.99",
      free: "0.123456789012345678",
      vast: `1${"0".repeat(30)}.${"0".repeat(24)}1`,
      doc: '{"a": [1]}',
      bytes: "00FF",
      uid: "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11",
      clock: "23:59:59.999999",
      zoned: "10:00:00+05:30",
      wall: "2024-03-10 02:30:00.000001",
      day: "1582-10-10",
      list: "[1,null]",
      yes: "true",
      small: "0.1",
    });
    expect(byId(first)[2]).toMatchObject({ email: null, wall: null, day: null });
    expect(first.columns).toMatchObject({ at: "timestamp", wall: "timestamp_ntz", free: "decimal(38,18)" });
    expect(first.result.warnings).toEqual(
      [/^vast .* text/, /^1 row .* in wall/, /^1 row .* in day/].map((text) => expect.stringMatching(text)),
    );

    const slow = await connect();
    await slow.query(`BEGIN; INSERT INTO ${table} (id, "Changed at", total) VALUES (5, '2024-11-03 06:21Z', 5)`);
    const idle = await lake.run(invoices);
    expect([idle.result.read, idle.metadata]).toEqual([1, first.metadata]);
    await slow.query("COMMIT").finally(() => slow.end());

    await pg.query(`ALTER TABLE ${table} ADD note text;
      INSERT INTO ${table} (id, "Changed at", total, email) VALUES (6, '2024-11-03 06:30:00.000002Z', 6, 'b@clear.example');
      UPDATE ${table} SET total = 33, note = 'new', "Changed at" = '2024-11-03 06:30:00.000003Z' WHERE id = 3;
      UPDATE ${table} SET total = 22, "Changed at" = '2024-11-03 06:29Z' WHERE id = 2`);
    const second = await lake.run(invoices);
    expect(second.result).toMatchObject({ read: 4, checkpoint: "2024-11-03 06:30:00.000003" });
    expect(column(second, "id")).toEqual(["1", "2", "3", "5", "6"]);
    // Row 2 went back in time, and was read later.
    expect(byId(second)).toMatchObject({ 2: { total: "22.00" }, 3: { total: "33.00", note: "new" } });

    await pg.query(`UPDATE ${table} SET free = 1e-19, "Changed at" = '2024-12-01Z' WHERE id = 3`);
    const rounded = await lake.attempt(invoices);
    expect(rounded.verdict).toMatchObject({
      reason: "EXTRACT_FAILURE",
      message: expect.stringMatching(/^free .* fit/),
    });

    const files = readdirSync(join(lake.catalog.path, ".."), { recursive: true, withFileTypes: true });
    const stored = files.filter((file) => file.isFile()).map((file) => readFileSync(join(file.parentPath, file.name)));
    const all = [...stored, JSON.stringify([first, second, rounded]), lake.stderr].join();
    expect(stored.join()).toContain(hmac("b@clear.example"));
    for (const secret of ["clear.example", HASH_KEY, servers.postgres.password])
      expect(all.includes(secret)).toBe(false);
  });

  test("MariaDB: types, zero dates, null cursors, and a backlog with years between its rows", async () => {
    await maria.query(`CREATE TABLE \`or\`\`ders\` (id bigint unsigned PRIMARY KEY, \`at\` timestamp(6) NULL,
        big int unsigned, flag tinyint(1), bit1 bit(1), total decimal(38,10), day date, wall datetime(6), doc json,
        bytes varbinary(4), span time(6), kind enum('a','é'), small float, born year);
      INSERT INTO \`or\`\`ders\` VALUES (18446744073709551615, '2024-11-03 05:30:00.000001', 4294967295, 2, 1,
        1234567890123456789012345678.0123456789, '0000-00-00', '2024-03-10 02:30:00.999999', '{"a": "😀"}', x'00ff',
        '-838:59:59', 'é', 1234567, 2024);
      INSERT INTO \`or\`\`ders\` (id, \`at\`) VALUES (1, '2001-01-01'), (2, '2001-01-01 00:30'), (3, NULL), (4, 0)`);
    const orders = (policy: string) =>
      profile(
        "mariadb",
        "or`ders",
        { "incremental-field": "at", "max-batch-interval": "1h", "num-partitions": 2, "null-cursor": policy },
        "orders",
        keyed,
      );
    const refused = await lake.attempt(orders("fail"));
    expect(refused.verdict).toMatchObject({ reason: "EXTRACT_FAILURE", message: expect.stringMatching(/in 2 of the/) });

    const skipping = await lake.run(orders("skip"));
    expect(skipping.result).toMatchObject({ read: 5, loaded: 3, skipped: 2, batches: 2 });
    expect(skipping.result.warnings).toEqual(
      [/^1 row with a zero date.* in day/, /^2 rows with no at/].map((text) => expect.stringMatching(text)),
    );
    expect(byId(skipping)["18446744073709551615"]).toEqual({
      id: "18446744073709551615",
      at: "2024-11-03 05:30:00.000001",
      big: "4294967295",
      flag: "2",
      bit1: "true",
      total: "1234567890123456789012345678.0123456789",
      day: null,
      wall: "2024-03-10 02:30:00.999999",
      doc: '{"a": "😀"}',
      bytes: "00FF",
      span: "-838:59:59.000000",
      kind: "é",
      small: "1234567.0",
      born: "2024",
    });
    expect(column(await lake.run(orders("include")), "id")).toEqual(["1", "18446744073709551615", "2", "3", "4"]);
  });

  test("without a key, equal rows that tie with the checkpoint are neither lost nor doubled", async () => {
    await pg.query(`CREATE TABLE events (n numeric(6,2), what text);
      INSERT INTO events VALUES (-1.5, 'a'), (2.25, 'b'), (2.25, 'b'), (2.25, NULL)`);
    const events = profile("postgres", "events", { "incremental-field": "n", "num-partitions": 2 }, "events");
    expect((await lake.run(events)).result).toMatchObject({ read: 4, loaded: 4, checkpoint: "2.25" });
    await pg.query("ALTER TABLE events ADD more int DEFAULT 7; INSERT INTO events VALUES (2.25, 'b'), (2.25, 'c')");
    const tied = await lake.run(events);
    expect(column(tied, "what")).toEqual(["a", "b", "b", "b", "c", null]);
    expect((await lake.run(events)).metadata).toBe(tied.metadata);
  });

  test("extract types and save modes, with a folder in the database's place", async () => {
    await pg.query(`CREATE TABLE stock (id text, v int, what text);
      INSERT INTO stock VALUES ('a', 1, 'old'), ('a', 2, 'a'), ('b', 2, 'b'), ('c', 2, 'c'), (NULL, 1, 'no key')`);
    const stock = (type: string, load: object = {}) =>
      profile("postgres", "stock", { "extract-type": type, "incremental-field": "v", "num-partitions": 3 }, "stock", {
        ...keyed,
        "partition-by": "v",
        ...load,
      });
    expect((await lake.attempt(stock("full"))).verdict?.message).toMatch(/\(id\) is NULL in 1 of/);
    const full = await lake.run(stock("full", { "null-key": "skip" }));
    expect([full.result.read, full.result.skipped, column(full, "what")]).toEqual([5, 1, ["a", "b", "c"]]);

    await pg.query("TRUNCATE stock; INSERT INTO stock VALUES ('a', 1, 'older'), ('b', 3, 'b2'), ('d', 3, 'd')");
    expect(column(await lake.run(stock("full-update")), "what")).toEqual(["b2", "d", "older"]);

    const folder = scratch();
    const code = join(scratch(), "mine.py");
    writeFileSync(code, "def shout(rows):\n    return rows.selectExpr('id', 'v', 'upper(what) AS what')\n");
    writeFileSync(join(folder, "1.csv"), "id,v,what\nb,4,b3\nz,4,z\na,1,older\n");
    const files = { path: folder, format: "csv", "extract-type": "incremental", "incremental-field": "v" };
    const fromFiles = (mode: string) => ({
      extract: { files, schema: "v int" },
      transform: [{ custom: `${code}:shout` }],
      load: { ...stock("full").load, "save-mode": mode },
    });
    const updated = await lake.run(fromFiles("Update"));
    expect([updated.result.read, column(updated, "what")]).toEqual([3, ["B3", "OLDER", "d"]]);
    // The same source in another mode has a checkpoint of its own, and starts from the beginning.
    const deleted = await lake.run(fromFiles("Delete"));
    expect([deleted.result.read, column(deleted, "what")]).toEqual([3, ["d"]]);
    expect(column(await lake.run(stock("incremental", { "save-mode": "Overwrite" })), "what")).toEqual([
      "b2",
      "d",
      "older",
    ]);

    await pg.query("TRUNCATE stock");
    expect((await lake.run(stock("full", { "allow-empty": true }))).rows).toEqual([]);
    await pg.query("ALTER TABLE stock ALTER what TYPE int USING 0; INSERT INTO stock VALUES ('a', 9, 5)");
    expect((await lake.attempt(stock("full-update"))).verdict?.message).toMatch(
      /^what is int, and string in the table/,
    );
    expect(await lake.run(stock("full"))).toMatchObject({
      result: { read: 1, loaded: 1 },
      rows: [{ what: "5" }],
      columns: { what: "int" },
    });
  });

  test("a row dated in the future does not take the checkpoint with it", async () => {
    await pg.query(`CREATE TABLE ahead (id int PRIMARY KEY, day date);
      INSERT INTO ahead VALUES (1, '2024-01-01'), (2, '2999-01-01')`);
    const ahead = await lake.run(profile("postgres", "ahead", { "incremental-field": "day" }, "ahead", keyed));
    expect(ahead.result).toMatchObject({
      checkpoint: "2024-01-01 00:00:00",
      warnings: [expect.stringMatching(/future/)],
    });
    expect(column(ahead, "id")).toEqual(["1", "2"]);
  });

  describe.each(["postgres", "mariadb"] as const)("%s", (engine) => {
    const jdbc = { "incremental-field": "v", lookback: 5, "num-partitions": 2, "soft-batch-limit": 100 };
    const busy = (more: object = {}) => profile(engine, "busy", { ...jdbc, ...more }, `busy_${engine}`, keyed);

    test(`the table ends equal to the source after concurrent writes${engine === "postgres" ? " and a kill" : ""}`, async () => {
      const rows = Array.from({ length: 600 }, (_, id) => `(${id}, ${id}, 'first')`);
      await ask(engine, "CREATE TABLE busy (id int PRIMARY KEY, v bigint, what text)");
      await ask(engine, `INSERT INTO busy VALUES ${rows.join()}`);
      let writing = true;
      const writes = (async () => {
        for (let v = 600; writing; v++, await sleep(100)) {
          const update = `UPDATE busy SET v = ${v}, what = 'at ${v}' WHERE id = ${(v * 37) % 200}`;
          await ask(engine, v % 3 ? update : `INSERT INTO busy VALUES (${v}, ${v}, 'added')`);
        }
      })();
      try {
        if (engine === "postgres") {
          const job = lake.alone(busy());
          const closed = once(job, "close");
          for await (const line of createInterface(job.stderr)) if (line.includes("Batch 1:")) break;
          await sleep(500);
          process.kill(-job.pid!, "SIGKILL");
          job.stdout.resume();
          job.stderr.resume();
          expect(await closed).toEqual([null, "SIGKILL"]);
          const left = await lake.attempt(busy(), { onlyLook: true });
          expect(left.rows.length).toBeGreaterThan(50);
          expect(left.rows.length).toBeLessThan(600);
        }
        await lake.run(busy({ "soft-batch-limit": 100_000 }));
      } finally {
        writing = false;
        await writes;
      }
      const last = await lake.run(busy({ "soft-batch-limit": 100_000 }));
      const source = await ask(engine, "SELECT concat(id) AS id, concat(v) AS v, what FROM busy");
      expect(sorted(last.rows)).toEqual(sorted(source));
      expect(last.result.read).toBeLessThan(source.length - 300);
    });

    test("a wrong password or a dead server gives one line, and moves no checkpoint", async () => {
      await ask(engine, "INSERT INTO busy VALUES (-1, 1000000, 'waiting')");
      const before = await lake.attempt(busy(), { onlyLook: true });
      const dead = await startPostgres();
      await dead.stop();
      const faults = [
        [{ password: "not the password" }, /password authentication failed|Access denied/],
        [{ port: dead.port }, /refused/],
      ] as const;
      for (const [fault, cause] of faults) {
        login(engine, fault);
        const { verdict, metadata } = await lake.attempt(busy());
        expect([verdict?.reason, metadata]).toEqual(["SOURCE_UNREACHABLE", before.metadata]);
        expect(verdict?.message).toMatch(/^Could not connect to the database at 127\.0\.0\.1:\d+: .+$/);
        expect(verdict?.message).toMatch(cause);
        expect(verdict?.message).not.toContain("not the password");
      }
    });

    test("the query time-out stops a query on the server", async () => {
      const [wait, running] =
        engine === "postgres"
          ? ["pg_sleep(200)::text", "SELECT 1 FROM pg_stat_activity WHERE wait_event = 'PgSleep'"]
          : ["sleep(200)", "SELECT 1 FROM information_schema.processlist WHERE state = 'User sleep'"];
      await ask(engine, `CREATE VIEW slow AS SELECT id, ${wait} AS waited FROM busy`);
      const slow = await lake.attempt(
        profile(engine, "slow", { "extract-type": "full", "query-timeout": "1s" }, `slow_${engine}`),
      );
      expect(slow.verdict).toMatchObject({
        reason: "EXTRACT_FAILURE",
        message: expect.stringMatching(/query-timeout/),
      });
      expect(await ask(engine, running)).toEqual([]);
    });
  });

  test("a profile that cannot work is told why, in a line without a hashed column's value", async () => {
    await pg.query(
      "CREATE TABLE people (id int PRIMARY KEY, email text); INSERT INTO people VALUES (1, 'c@clear.example')",
    );
    await pg.query(`CREATE TABLE twins (id int PRIMARY KEY, "V" text, v text)`);
    const people = (transform: object[], jdbc: object = {}, load: object = {}) =>
      profile("postgres", "people", { "incremental-field": "id", ...jdbc }, "people", { ...keyed, ...load }, transform);
    const hash = { hash: "email" };
    const checked = { ...people([]), extract: { ...people([]).extract, schema: { id: "date", gone: "int" } } };
    const cases: [object, string, RegExp][] = [
      [checked, "EXTRACT", /id is int, not date; gone is missing/],
      [people([], { table: "people; DROP TABLE people" }), "EXTRACT", /has no table people; DROP/],
      [people([], { table: "twins" }), "EXTRACT", /"V" and "v" differ only by case/],
      [people([], { lookback: "1m" }), "EXTRACT", /lookback must be a plain number/],
      [people([{ hash: "id" }]), "TRANSFORM", /id cannot be hashed/],
      [people([hash, { filter: "nope > 1" }]), "TRANSFORM", /Transform 2 \(filter\).*nope/],
      [people([{ cast: { email: "int" } }, hash]), "TRANSFORM", /email has a value that is no int/],
      [people([{ filter: "raise_error(email) IS NULL" }, hash]), "(TRANSFORM|LOAD)", /left out/],
      [people([], {}, { "primary-key": "nope" }), "LOAD", /primary-key names nope/],
    ];
    for (const [given, reason, message] of cases) {
      const { verdict } = await lake.attempt(given);
      expect(verdict).toMatchObject({ reason: expect.stringMatching(reason), message: expect.stringMatching(message) });
      expect(verdict?.message).not.toMatch(/\n|clear\.example/);
    }
  });

  test("a key that repeats among the tables that inherit from one is warned of", async () => {
    await pg.query(`CREATE TABLE elder (id int PRIMARY KEY); CREATE TABLE heir () INHERITS (elder);
      INSERT INTO elder VALUES (1); INSERT INTO heir VALUES (1)`);
    const { result } = await lake.run(profile("postgres", "elder", { "incremental-field": "id" }, "elder", keyed));
    expect(result.warnings.join()).toMatch(/key \(id\) repeats among the tables that inherit/);
  });

  test("on its own, the job fails with one line", async () => {
    delete lake.env.postgres;
    const { status, stdout, stderr } = await ending(
      lake.alone(profile("postgres", "t", { "extract-type": "full" }, "t")),
    );
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^SOURCE_UNREACHABLE: .*env:postgres.*\n$/);
  });
});
