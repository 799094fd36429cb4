import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Lakegate } from "../../tests/support/command";
import { textFile } from "../../tests/support/orders";
import { loadProfile } from "./profiles";

const YAML = `
extract:
  secret: env:SALES_DB
  jdbc:
    database: sales
    table: invoices
    extract-type: incremental
    incremental-field: updated_at
    lookback: 10m
    num-partitions: 4
    query-timeout: 90s
    max-batch-interval: 6h
    soft-batch-limit: 250000
  options: { fetchsize: 100 }
transform:
  - filter: total >= 0
  - rename: { updated_at: changed_at }
  - cast: { total: "decimal(12,2)" }
  - hash: [email]
load:
  iceberg: { table: lake.sales.invoices, precombine-field: jdbc.incremental-field }
  save-mode: Append
  primary-key: [invoice_id]
  partition-by: [invoice_date]
  options: { write.parquet.compression-codec: snappy }
`;

const HOCON = `
extract {
  secret = "env:SALES_DB"
  jdbc { database = sales, table = invoices, extract-type = incremental, incremental-field = updated_at }
  jdbc { lookback = 10 minutes, num-partitions = 4, query-timeout = 90s, max-batch-interval = 6h } # merged
  jdbc.soft-batch-limit = 250000
  options.fetchsize = 100
}
transform = [{ filter = "total >= 0" }, { rename.updated_at = changed_at }, { cast.total = "decimal(12,2)" }, { hash = [email] }]
load {
  iceberg { table = lake.sales.invoices, precombine-field = jdbc.incremental-field }
  primary-key = [invoice_id]
  partition-by = invoice_date
  options { write.parquet.compression-codec = snappy }
}
`;

test("YAML and HOCON give the same plan", async () => {
  const plan = await loadProfile(textFile("p.yaml", YAML));
  expect(plan).toMatchObject({
    name: "sales.invoices",
    hashKey: "env:LAKEGATE_HASH_KEY",
    extract: {
      lookback: { seconds: 600 },
      timeoutSeconds: 90,
      maxBatchInterval: { seconds: 21_600 },
      options: { fetchsize: "100" },
    },
    load: { precombine: "changed_at", options: { "write.parquet.compression-codec": "snappy" } },
  });
  expect(await loadProfile(textFile("p.conf", HOCON))).toEqual(plan);
});

test("a schema file and a custom step are read from beside the profile, into the plan", async () => {
  const path = textFile(
    "p.yaml",
    YAML.replace("  options: { fetchsize: 100 }", "  schema-file: s.ddl").replace(
      "hash: [email]",
      "custom: mine.py:tidy",
    ),
  );
  writeFileSync(join(dirname(path), "s.ddl"), "id bigint\n");
  writeFileSync(join(dirname(path), "mine.py"), "code");
  const { extract, transform } = await loadProfile(path);
  expect([extract.schema, transform.at(-1)]).toEqual([
    "id bigint",
    { custom: { file: "mine.py", code: "code", function: "tidy" } },
  ]);
});

test.each([
  ["lookback: 10m", "lookback: soon", /extract.jdbc.lookback: must be a duration/],
  ["- filter:", "- fliter:", /transform.0.fliter: there is no such key/],
  ["save-mode: Append", "save-mode: Upsert", /load.save-mode: .*Overwrite/],
  ["  primary-key: [invoice_id]\n", "", /load.primary-key: is needed/],
  ["    incremental-field: updated_at\n", "", /extract.jdbc.incremental-field: is needed/],
  ["env:SALES_DB", "hunter2", /^(?!.*hunter2).*extract.secret: must be env:NAME/],
  ["fetchsize: 100", "password: hunter2", /^(?!.*hunter2).*extract.options.password/],
  ["load:", "load: [", /p.yaml: .*line \d+/],
])("%j as %j is refused", async (from, to, message) => {
  await expect(loadProfile(textFile("p.yaml", YAML.replace(from, to)))).rejects.toThrow(message);
});

test("a misspelt key is exit 2, with its path", async () => {
  expect(
    await new Lakegate().call("extract", textFile("p.yaml", YAML.replace("num-partitions", "num-partition"))),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("extract.jdbc.num-partition: there is no such key"),
  });
});
