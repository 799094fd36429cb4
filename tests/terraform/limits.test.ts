import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CreateBucketCommand } from "@aws-sdk/client-s3";
import { S3Store } from "@lakegate/lake/stores/s3-store";
import { pythonFor } from "@lakegate/targets/local/python";
import { dropped } from "../support/tables";
import { Account } from "./account";

const long = (lead: string, n: number, length: number) => `${lead}${n}_`.padEnd(length, "x");
const KINDS = [
  dropped("replace", 'publish: ["curated", "delivered"], key: ["id"]'),
  dropped("append", 'publish: ["stream"], input: { decimalMark: ".", dateOrder: "day-first" }'),
  dropped(
    "append",
    'lakehouse: { silver: { key: ["id"] }, gold: { groupBy: ["id"], measures: { n: { count: "id" } } } }',
  ),
];
const contracts = Array.from({ length: 50 }, (_, n) => [
  long("d", n, 63),
  `${KINDS[n % 3]}, schema: z.object({ id: z.int32() })`,
]);
const aws = `{ region: "ap-southeast-2", backend: { kind: "s3", bucket: "state", region: "us-east-1" }, alertEmail: "a@example.com",
  readers: ["arn:aws:iam::123456789012:root"] }`;
const account = new Account(
  Object.fromEntries(contracts),
  `{ name: "${"a".repeat(12)}", stage: "${"b".repeat(8)}", aws: ${aws} }`,
);
const { lakegate } = account;

beforeAll(() => account.start());
afterAll(() => account.stop());

test("50 datasets and 30 namespaces, at the longest names and with their state in S3, keep within AWS's limits", async () => {
  mkdirSync(join(lakegate.cwd, "profiles"));
  for (let n = 0; n < 30; n++) {
    const load = `load: { iceberg: { table: lake.${long("n", n, 63)}.${long("t", n, 63)} } }`;
    writeFileSync(
      join(lakegate.cwd, `profiles/${n}.yaml`),
      `extract: { files: { path: "s3://in/${n}" } }\n${load}\nschedule: cron(0 6 * * ? *)\n`,
    );
  }
  await account.s3.send(new CreateBucketCommand({ Bucket: "state" }));
  lakegate.env.TF_CLI_ARGS_init = "-backend-config=use_path_style=true";

  const local = join(lakegate.cwd, `.lakegate-terraform/${"a".repeat(12)}-${"b".repeat(8)}`);
  mkdirSync(local, { recursive: true });
  writeFileSync(join(local, "foundation.tfstate"), '{"resources":[{"mode":"managed"}]}');
  expect(await account.aws("apply")).toMatchObject({
    status: 1,
    changes: [],
    stderr: expect.stringContaining("has local state"),
  });
  rmSync(local, { recursive: true });

  await account.must("apply");
  expect(await new S3Store(account.s3, "state").list("")).toHaveLength(3);
  const check = () =>
    JSON.parse(
      execFileSync(pythonFor("terraform"), [join(__dirname, "limits.py"), account.cloud], { encoding: "utf8" }),
    );
  const { checked, faults } = check();
  expect([faults, checked > 2000, account.all("iam_policy").length > 0]).toEqual([[], true, true]);

  const policy = JSON.stringify({ Statement: [{ Action: ["s3:GetObjects"], Resource: ["x".repeat(10_240)] }] });
  writeFileSync(join(account.cloud, "aws_iam_role_policy/wrong"), JSON.stringify({ name: "no spaces", policy }));
  expect(check().faults.join()).toMatch(/too long.*s3:GetObjects/);
});
