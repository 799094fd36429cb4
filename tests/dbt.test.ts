import { spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { pythonFor } from "@lakegate/targets/local/python";
import { ending, Lakegate } from "./support/command";
import { duck, scratch } from "./support/files";
import { textFile } from "./support/orders";
import { dropped } from "./support/tables";

test("dbt tests the exported sources, and builds a model that joins them", async () => {
  const lakegate = Lakegate.withContracts({
    customers: dropped(
      "replace",
      `description: "Who buys {{ this }}", key: ["id", "at"],
      schema: z.object({ id: z.int32(), at: z.enum(["it's", "no"]).describe("Where") })`,
    ),
    sales: dropped(
      "replace",
      `publish: ["curated", "delivered"], key: ["n"], schema: z.object({ n: z.int32(), id: z.int32() })`,
    ),
  });
  await lakegate.json("ingest", "customers", textFile("a.csv", "id,at\n1,it's\n2,no\n"));
  await lakegate.json("ingest", "sales", textFile("a.csv", "n,id\n1,1\n2,1\n3,2\n"));

  const project = scratch();
  mkdirSync(join(project, "models"));
  for (const name of ["customers", "sales"])
    await lakegate.json("contract", "export", name, "--format", "dbt", "--out", join(project, `models/${name}.yml`));
  const output = { type: "duckdb", path: join(lakegate.home, "warehouse.duckdb"), schema: "models" };
  const files = {
    "dbt_project.yml": "name: shop\nprofile: shop\nflags: { send_anonymous_usage_stats: false }\n",
    "profiles.yml": JSON.stringify({ shop: { target: "local", outputs: { local: output } } }),
    "models/by_place.sql": `{{ config(materialized="table") }} SELECT c."at", count(*) AS n FROM {{ source("lakegate", "sales") }} s
      JOIN {{ source("lakegate", "customers") }} c USING (id) JOIN {{ source("lakegate", "sales_delivered") }} d ON d.n = s.n::VARCHAR GROUP BY 1`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
  const env = { ...process.env, LAKEGATE_HOME: lakegate.home, DO_NOT_TRACK: "1", DBT_VERSION_CHECK: "false" };
  const build = () =>
    ending(spawn(pythonFor("dbt"), ["-c", "from dbt.cli.main import cli; cli()", "build"], { cwd: project, env }));

  expect(await build()).toMatchObject({ status: 0, stdout: expect.stringMatching(/PASS=\d\d? WARN=0 ERROR=0/) });
  expect(await lakegate.query("FROM models.by_place ORDER BY n")).toEqual([
    { at: "no", n: 1 },
    { at: "it's", n: 2 },
  ]);
  await duck(`ATTACH ${quoteText(output.path)} AS w; INSERT INTO w.customers FROM w.customers LIMIT 1; DETACH w`);
  expect(await build()).toMatchObject({ status: 1, stdout: expect.stringContaining("FAIL 1") });
});
