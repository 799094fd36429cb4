import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { GetPartitionsCommand, GlueClient } from "@aws-sdk/client-glue";
import { missingJava } from "@lakegate/targets/local/spark";
import { jsonLines, Lakegate } from "../support/command";
import { DATA, describeWithData, ROOT } from "../support/files";
import { describeNeeding } from "../support/needs";
import { yellowMonth } from "../support/trips";
import { Cloud, missingForRehearsal } from "./cloud";

describeNeeding("a month, through the synthesized stacks", missingForRehearsal() ?? missingJava(), () => {
  const published = new Map<string, Buffer>();
  const tlc = createServer(({ url }, response) =>
    response.writeHead(published.has(url!) ? 200 : 403).end(published.get(url!)),
  );
  const lakegate = Lakegate.withContracts({}, '{ aws: { schedule: ["fares"] } }');
  const cloud = new Cloud(lakegate);

  beforeAll(async () => {
    await once(tlc.listen(0, "127.0.0.1"), "listening");
    const url = `http://127.0.0.1:${(tlc.address() as AddressInfo).port}/{year}-{month}.parquet`;
    lakegate.setContract(
      "fares",
      `source: { kind: "monthly", url: "${url}", firstYear: 2024 }, schema: z.object({ fare_amount: z.number() })`,
    );
    lakegate.shipContracts("green_trips", "yellow_trips");
    await cloud.start();
  });
  afterAll(async () => {
    await cloud.stop();
    tlc.close();
  });
  afterEach(() => {
    cloud.gateway.fault = () => undefined;
    expect(cloud.gateway.denied.splice(0)).toEqual([]);
  });

  describeWithData("green 2024-09", () => {
    test.each(["duckdb", "spark"])("loads 51,480 rows by %s", async (engine) => {
      const run = await lakegate.month("green_trips", "2024-09", join(DATA, "tlc"), "--engine", engine, "--force");
      expect(run).toMatchObject({
        exit: 0,
        message: null,
        engine,
        rows: { read: 54_440, published: 51_480, rejected: 2960 },
      });
      expect(await lakegate.json("verify", "green_trips")).toMatchObject([
        { batchId: "2024-09", rows: 51_480, runId: run.runId, ok: true },
      ]);
      expect(await lakegate.query("SELECT CAST(sum(total_amount) AS DECIMAL(12,2)) AS total FROM green_trips")).toEqual(
        [{ total: 1_373_268.34 }],
      );
      expect(await lakegate.json("rejects", run.runId)).toHaveLength(2960);
    });
  });

  describe("a synthetic month", () => {
    let month: Awaited<ReturnType<typeof yellowMonth>>;
    let first: any;
    const load = (path = month.path, ...flags: string[]) => lakegate.month("yellow_trips", "2024-09", path, ...flags);
    const verified = () => lakegate.json("verify", "yellow_trips");
    beforeAll(async () => {
      month = await yellowMonth("2024-09");
      first = await load();
    });

    test("is published to the warehouse and the catalog, and then is a duplicate", async () => {
      expect(first).toMatchObject({ exit: 0, status: "published", message: null, rows: { published: month.good } });
      const where = { DatabaseName: cloud.deployment.glueDatabase, TableName: "yellow_trips" };
      expect((await cloud.client(GlueClient).send(new GetPartitionsCommand(where))).Partitions).toMatchObject([
        {
          Values: ["2024-09"],
          StorageDescriptor: { Location: `s3://${cloud.deployment.buckets.curated}/yellow_trips/${first.runId}/` },
        },
      ]);
      expect(await load()).toMatchObject({ exit: 0, reason: "DUPLICATE" });
    });

    test("is told of by status, logs, logs-glue and query, page by page", async () => {
      expect(await lakegate.call("status")).toMatchObject({
        stdout: expect.stringContaining(first.runId),
        stderr: "Target: aws (lakegate-dev in eu-west-1)\n",
      });
      const steps = async (...args: string[]) =>
        new Set((await lakegate.json(...args, first.runId)).map(({ step }) => step));
      expect([...(await steps("logs"))]).toEqual(
        expect.arrayContaining(["Open", "IngestRaw", "Validate", "Gate", "LoadRedshift", "Publish"]),
      );
      expect(await steps("aws", "logs-glue")).toEqual(
        new Set(["IngestRaw", "ingest_raw", "LoadRedshift", "load_redshift"]),
      );
      expect(await lakegate.query("SELECT fare_amount FROM yellow_trips LIMIT 300")).toHaveLength(300);
      expect(await lakegate.call("query", "DELETE FROM yellow_trips")).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("permission denied"),
      });
    });

    test("has its quality judged by Glue, on the synthesized ruleset", async () => {
      let rules: string[] = [];
      cloud.gateway.standIns.push(({ operation, input }) => {
        if (operation === "StartDataQualityRulesetEvaluationRun") {
          const ruleset = cloud.all("aws_glue_data_quality_ruleset").find(({ name }) => name === input.RulesetNames[0]);
          expect(ruleset.target_table.table_name).toBe(input.DataSource.GlueTable.TableName);
          expect(cloud.all("aws_iam_role").map(({ arn }) => arn)).toContain(input.Role);
          rules = ruleset.ruleset
            .trim()
            .split("\n")
            .slice(1, -1)
            .map((line: string) => line.trim().replace(/,$/, ""));
          return { RunId: "run" };
        }
        if (operation === "GetDataQualityRulesetEvaluationRun") return { Status: "SUCCEEDED", ResultIds: ["result"] };
        if (operation !== "GetDataQualityResult") return undefined;
        return {
          RuleResults: rules.map((Description) => ({
            Description,
            Result: /"fare_amount" > 0/.test(Description) ? "FAIL" : "PASS",
          })),
        };
      });
      const { status, stdout } = await lakegate.call("quality", "yellow_trips", "--json");
      expect({ status, broken: jsonLines(stdout).filter(({ passed }) => !passed) }).toMatchObject({
        status: 1,
        broken: [{ name: "fare_amount > 0" }],
      });
    });

    test("keeps its rows when a COPY fails, and the failure is told in the warehouse's words", async () => {
      await cloud.redshift.sql("ALTER TABLE yellow_trips ADD CONSTRAINT refuse CHECK (false) NOT VALID");
      const run = await load((await yellowMonth("2024-09", { seed: 2 })).path);
      await cloud.redshift.sql("ALTER TABLE yellow_trips DROP CONSTRAINT refuse");
      expect(run).toMatchObject({
        exit: 1,
        reason: "LOAD_FAILURE",
        message: expect.stringContaining('constraint "refuse"'),
      });
      expect(cloud.alerts.at(-1)).toContain(run.runId);
      expect(await verified()).toMatchObject([{ rows: month.good, runId: first.runId, ok: true }]);
    });

    test("is there once after two loads at once", async () => {
      const runs = await Promise.all([load(month.path, "--force"), load(month.path, "--force")]);
      expect(runs.map(({ exit }) => exit)).toEqual([0, 0]);
      expect(await verified()).toMatchObject([{ rows: month.good, ok: true }]);
    });

    test("is not replaced by a bad file, which is quarantined with an alert", async () => {
      const run = await load(join(ROOT, "pnpm-lock.yaml"));
      expect(run).toMatchObject({ exit: 3, status: "quarantined" });
      const kept = `s3://${cloud.deployment.buckets.quarantine}/yellow_trips/${run.runId}/file/pnpm-lock.yaml`;
      expect((await cloud.readObject(kept)).equals(readFileSync(join(ROOT, "pnpm-lock.yaml")))).toBe(true);
      expect(cloud.alerts.at(-1)).toContain(run.reason);
    });
  });

  test("the schedule loads what is out, alerts only for what is overdue, and fires once however often it is sent", async () => {
    const file = readFileSync((await yellowMonth("2024-02", { rows: 10 })).path);
    published.set("/2024-02.parquet", file);
    const [{ state, target }] = cloud.all("aws_scheduler_schedule");
    expect(state).toBe("ENABLED");
    const fire = () =>
      cloud.lambdas.invoke(
        target.arn,
        JSON.parse(target.input.replace("<aws.scheduler.scheduled-time>", "2024-05-28T06:00:00Z")),
      );
    const before = cloud.alerts.length;
    await fire();
    await fire();
    await cloud.stepFunctions.idle();
    const runs = (await lakegate.json("status", "--limit", "99")).filter(({ dataset }) => dataset === "fares");
    expect(runs.map(({ batchId, status, reason }) => `${batchId} ${reason ?? status}`).sort()).toEqual([
      "2024-01 SOURCE_NOT_PUBLISHED",
      "2024-02 published",
      "2024-03 SOURCE_NOT_PUBLISHED",
    ]);
    expect(cloud.alerts.slice(before)).toEqual([expect.stringContaining("2024-01")]);
  });

  test("the policy check can fail: a role is refused another's prefix", async () => {
    const gate = cloud.all("aws_lambda_function").find(({ handler }) => handler.endsWith(".gate"));
    await expect(cloud.readObject(`s3://${cloud.deployment.buckets.raw}/monthly/x`, gate.role)).rejects.toThrow(
      "may not s3:GetObject",
    );
    expect(cloud.gateway.denied.splice(0)).toHaveLength(1);
  });
});
