import { spawn } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CreateBucketCommand, ListObjectsV2Command, S3Client } from "@aws-sdk/client-s3";
import { missingJava } from "@lakegate/targets/local/spark";
import { startGoogle } from "./rehearsal/google";
import { startMoto } from "./rehearsal/moto";
import { ending, Lakegate } from "./support/command";
import { describeNeeding } from "./support/needs";

const ROWS = [
  { id: 1, note: "a" },
  { id: 2, note: "b" },
];
const SECRET = "projects/p/secrets/key/versions/1";

/** Runs the job's own script on each plan in one session, then reads the tables back. */
const BOTH = `
import json, runpy, sys
from pyspark.sql import SparkSession
from lakegate_jobs.core.secrets import read_secret
script, *plans = sys.argv[1:]
for plan in plans:
    sys.argv = [script, "--plan", plan]
    try:
        runpy.run_path(script, run_name="__main__")
    except SystemExit as end:
        assert not end.code
table = SparkSession.getActiveSession().table
rows = {name: [row.asDict() for row in table(f"lake.sales.{name}").sort("id").collect()] for name in ("s3", "gs")}
print(json.dumps({**rows, "secret": read_secret("${SECRET}")}))
`;

function project() {
  const lakegate = Lakegate.withContracts({});
  const write = (name: string, text: string) => (
    writeFileSync(join(lakegate.cwd, name), text),
    join(lakegate.cwd, name)
  );
  mkdirSync(join(lakegate.cwd, "rows"));
  write("rows/1.json", ROWS.map((row) => JSON.stringify(row)).join("\n"));
  const profile = (table: string, warehouse?: string) => {
    const load = { iceberg: { table: `lake.sales.${table}`, warehouse }, "primary-key": "id" };
    return write(`${table}.yaml`, JSON.stringify({ extract: { files: { path: "rows", format: "json" } }, load }));
  };
  return { lakegate, write, profile };
}

describeNeeding("an extraction's warehouse", missingJava("iceberg"), () => {
  test("in the lake's folder, the run is in the ledger, and query and upkeep know the table", async () => {
    const { lakegate, profile } = project();
    expect(await lakegate.record("extract", profile("invoices"))).toMatchObject({
      exit: 0,
      dataset: "sales.invoices",
      status: "published",
      engine: "spark",
      rows: { read: 2, published: 2 },
    });
    expect(await lakegate.json("upkeep")).toMatchObject([{ table: "sales.invoices" }]);
    expect(await lakegate.query("SELECT id, note FROM sales.invoices ORDER BY id")).toEqual(ROWS);
  }, 300_000);

  test("a secret that is not there is one line, exit 1 and a closed run", async () => {
    const { lakegate, write } = project();
    const jdbc = { database: "d", table: "t", "extract-type": "full" };
    const profile = { extract: { secret: "env:UNSET_DB", jdbc }, load: { iceberg: { table: "lake.a.b" } } };
    expect(await lakegate.record("extract", write("p.yaml", JSON.stringify(profile)))).toMatchObject({
      exit: 1,
      reason: "SOURCE_UNREACHABLE",
      message: "Could not read the secret env:UNSET_DB: set UNSET_DB in the job's environment.",
    });
  });

  test("in S3 and in Cloud Storage, by the line that --plan prints", async () => {
    const { lakegate, write, profile } = project();
    const [moto, google] = await Promise.all([startMoto(), startGoogle("pepper")]);
    try {
      const credentials = { accessKeyId: "dummy", secretAccessKey: "dummy" };
      const s3 = new S3Client({ endpoint: moto.endpoint, region: "us-east-1", credentials });
      await s3.send(new CreateBucketCommand({ Bucket: "tables" }));
      const planned = (kind: string) =>
        lakegate.json("extract", profile(kind, `${kind}://tables/w`), "--plan", `${kind}.json`);
      const [[inS3], [inGoogle]] = await Promise.all([planned("s3"), planned("gs")]);
      expect(inS3.command).not.toContain("gcp-bundle");
      const googleJar = /[^:]*gcp-bundle[^:]*?\.jar/.exec(inGoogle.command)![0];
      const command = inS3.command
        .replace(/--driver-class-path '?/, (flag: string) => `${flag}${googleJar}:`)
        .replace(/(\S+extract\.py'?) --plan/, `${write("both.py", BOTH)} $1 ${inGoogle.plan}`);

      const account = {
        type: "service_account",
        ...Object.fromEntries(
          ["project_id", "client_id", "client_email", "private_key_id"].map((key) => [key, "dummy"]),
        ),
        private_key: generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({
          type: "pkcs8",
          format: "pem",
        }),
        token_uri: `${google.endpoint}/token`,
      };
      const env = {
        ...process.env,
        AWS_ACCESS_KEY_ID: credentials.accessKeyId,
        AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
        AWS_REGION: "us-east-1",
        AWS_EC2_METADATA_DISABLED: "true",
        AWS_ENDPOINT_URL: moto.endpoint,
        NO_GCE_CHECK: "true",
        GOOGLE_CLOUD_PROJECT: "dummy",
        GOOGLE_OAUTH_ACCESS_TOKEN: undefined,
        GOOGLE_APPLICATION_CREDENTIALS: write("account.json", JSON.stringify(account)),
        STORAGE_EMULATOR_HOST: google.endpoint,
        CLOUDSDK_API_ENDPOINT_OVERRIDES_SECRETMANAGER: google.endpoint,
      };
      const { status, stdout, stderr } = await ending(
        spawn("sh", ["-c", `exec env ${command}`], { cwd: lakegate.cwd, env, timeout: 280_000 }),
      );
      if (status !== 0) throw new Error(`${stdout}\n${stderr.slice(-3000)}`.replace(/^\s+at .*\n/gm, ""));
      expect(JSON.parse(stdout.trim().split("\n").at(-1)!)).toEqual({ s3: ROWS, gs: ROWS, secret: "pepper" });

      const { Contents = [] } = await s3.send(new ListObjectsV2Command({ Bucket: "tables" }));
      expect(Contents.map(({ Key }) => Key)).toContainEqual(expect.stringMatching(/^w\/sales\/s3\/data\/.*parquet$/));
      expect([...google.objects.keys()]).toContainEqual(expect.stringMatching(/^w\/sales\/gs\/data\/.*parquet$/));
    } finally {
      moto.stop();
      google.stop();
    }
  }, 300_000);
});
