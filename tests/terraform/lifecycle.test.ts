// The deploy commands, with real Terraform and a stand-in for its AWS provider.
import { spawn } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CreateBucketCommand } from "@aws-sdk/client-s3";
import { FolderStore } from "@lakegate/lake/stores/folder-store";
import { S3Store } from "@lakegate/lake/stores/s3-store";
import { ZONES } from "@lakegate/lake/stores/zones";
import { ending, Lakegate } from "../support/command";
import { scratch } from "../support/files";
import { textFile } from "../support/orders";
import { dropped } from "../support/tables";
import { Account } from "./account";

const SALES = dropped("replace", "schema: z.object({ id: z.int32() })");
const LINEAGE = "https://example.invalid/${path}?a=%{b}";
const account = new Account({ sales: SALES }, `{ lineage: { url: ${JSON.stringify(LINEAGE)} } }`);
const { lakegate } = account;
const record = join(lakegate.home, "deployments/lakegate-dev.json");
const settle = (settings: string) =>
  writeFileSync(join(lakegate.cwd, "lakegate.config.ts"), `export default ${settings};`);
const profile = (name: string) =>
  writeFileSync(
    join(lakegate.cwd, `profiles/${name}.yaml`),
    `extract: { files: { path: "s3://in/${name}" } }\nload: { iceberg: { table: lake.a.b } }\n`,
  );

beforeAll(() => account.start());
afterAll(() => account.stop());

test.each([
  ["There is no terraform on the PATH", { PATH: scratch() }],
  ["There are no AWS credentials", { AWS_ACCESS_KEY_ID: undefined, AWS_SECRET_ACCESS_KEY: undefined }],
  ["AWS refused the credentials (Expired)", { AWS_ACCESS_KEY_ID: "expired" }],
])("one line says: %s", async (line, env) => {
  const { status, stderr } = await new Lakegate(lakegate.cwd, { ...lakegate.env, ...env }).call("aws", "apply");
  expect([status, stderr.trim().split("\n")]).toEqual([1, [expect.stringContaining(line)]]);
});

test("a plan needs no foundation, and Terraform alone refuses to deploy stand-in ARNs", async () => {
  expect(await account.aws("destroy --target local")).toMatchObject({ status: 2 });
  expect(await account.aws("synth")).toMatchObject({ stdout: expect.stringContaining("Wrote the stacks"), stderr: "" });
  expect(await account.must("plan")).toMatchObject({ changes: [] });
  const options = { cwd: join(lakegate.cwd, "cdktf.out/stacks/compute"), env: { ...process.env, ...lakegate.env } };
  const { status, stderr } = await ending(spawn("terraform", ["apply", "-auto-approve", "-input=false"], options));
  expect([status, stderr.replace(/\s+/g, " ")]).toEqual([
    1,
    expect.stringContaining('Deploy with "lakegate aws apply"'),
  ]);
  expect(account.all("iam_role")).toEqual([]);
});

test("an apply passes settings on as they were written, and a second changes nothing", async () => {
  mkdirSync(join(lakegate.cwd, "profiles"));
  ["first", "second"].forEach(profile);
  await account.must("apply");
  expect(JSON.parse(readFileSync(record, "utf8")).settings.lineage.url).toBe(LINEAGE);
  expect(JSON.stringify(account.all("iam_role_policy"))).not.toContain("000000000000");
  account.set("started");
  expect((await account.must("apply")).changes).toEqual([]);
  expect(account.calls.filter((call) => call.endsWith("/stop"))).toEqual([]);
});

test("changes replace nothing that holds data, take no other profile's plan, and wait for EMR's jobs", async () => {
  rmSync(join(lakegate.cwd, "profiles/first.yaml"));
  lakegate.setContract("sales", SALES.replace("id:", "note: z.string().nullish(), id:"));
  const network =
    '{ subnetIds: ["subnet-0a", "subnet-0b"], allowCidrs: ["10.0.0.0/16"], allowSecurityGroupIds: ["sg-0c"] }';
  settle(`{ aws: { emrMaxCpus: 32, warehouseNetwork: ${network}, readers: ["arn:aws:iam::123456789012:role/bi"] } }`);
  account.set("started", "job");
  const { changes, stderr } = await account.must("apply");
  expect(changes.filter((change) => change.startsWith("delete"))).toEqual(["delete aws_s3_object"]);
  expect(changes).toEqual(
    expect.arrayContaining(["update aws_emrserverless_application", "update aws_glue_catalog_table"]),
  );
  expect([stderr, account.calls.join()]).toEqual([
    expect.stringContaining("once its jobs have ended"),
    expect.not.stringContaining("DELETE"),
  ]);
  expect(account.all("s3_object").filter(({ key }) => key.startsWith("profiles/"))).toMatchObject([
    { content: expect.stringContaining("in/second") },
  ]);
  expect(account.all("redshiftserverless_workgroup")).toMatchObject([
    { subnet_ids: ["subnet-0a", "subnet-0b"], publicly_accessible: false },
  ]);
  expect(account.all("vpc_security_group_ingress_rule").map(({ from_port }) => from_port)).toEqual([5439, 5439]);
});

test("a destroy stops what runs and keeps the data, whose contracts the next apply still holds to", async () => {
  const other = new Lakegate(lakegate.cwd, { ...lakegate.env, AWS_ACCESS_KEY_ID: "other" });
  expect(await other.call("aws", "destroy", "--data")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("is deployed in account"),
  });
  account.set("started", "job", "running");
  expect((await account.must("destroy")).stderr).toMatch(/Stopping 4 executions[^]*Stopping the EMR application/);
  expect([existsSync(record), account.all("lambda_function"), account.all("s3_bucket").length]).toEqual([
    false,
    [],
    ZONES.length,
  ]);

  // The ledger of a local load stands for what was published there.
  await lakegate.json("ingest", "sales", textFile("a.csv", "id\n1\n"));
  const Bucket = "lakegate-dev-results-123456789012";
  await account.s3.send(new CreateBucketCommand({ Bucket }));
  const ledger = new FolderStore(join(lakegate.home, "results"));
  for (const { key } of await ledger.list(""))
    await new S3Store(account.s3, Bucket).write(key, (await ledger.read(key))!);
  lakegate.setContract("sales", SALES);
  expect(await account.aws("apply")).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("BREAKING"),
    changes: [],
  });
  lakegate.setContract("sales", `version: 2, ${SALES}`);
  await account.must("apply");
  expect(existsSync(record)).toBe(true);

  await account.must("destroy --data");
  expect(
    readdirSync(account.cloud).filter((name) => name.startsWith("aws_") && account.all(name.slice(4)).length > 0),
  ).toEqual([]);
});
