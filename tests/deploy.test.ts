// The deploy commands, against a terraform that only records its calls and an STS on loopback.
import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { zip } from "@lakegate/targets/aws/deploy/archive";
import { pythonFor } from "@lakegate/targets/local/python";
import { ACCOUNT, resolveStacks } from "./rehearsal/terraform";
import { jsonLines, Lakegate } from "./support/command";
import { ROOT, scratch } from "./support/files";

const FOUNDATION = {
  key_arn: `arn:aws:kms:us-east-1:${ACCOUNT}:key/k`,
  workgroup_arn: "arn:workgroup",
  admin_secret_arn: "arn:secret",
};
const DEPLOYMENT = { formatVersion: 1, prefix: "lakegate-dev" };

const FAKE_TERRAFORM = `#!${process.execPath}
const fs = require("fs"), args = process.argv.slice(2), stack = require("path").basename(process.cwd());
const applied = __dirname + "/applied-" + stack;
if (["plan", "apply", "destroy"].includes(args[0])) {
  const forced = Object.values(JSON.parse(fs.readFileSync("cdk.tf.json")).resource.aws_s3_bucket ?? {}).some((b) => b.force_destroy);
  const words = [args[0], stack, ...args.filter((arg) => /^-(var|target)=/.test(arg)), ...(forced ? ["(forced)"] : [])];
  fs.appendFileSync(__dirname + "/calls", JSON.stringify(words.join(" ")) + "\\n");
  if (process.env.FAIL === args[0] + " " + stack) process.exit(1);
}
if (args[0] === "apply") fs.writeFileSync(applied, "");
if (args[0] === "destroy") fs.rmSync(applied, { force: true });
const outputs = (fs.existsSync(applied) && ${JSON.stringify({ foundation: FOUNDATION, compute: { deployment: DEPLOYMENT } })}[stack]) || {};
if (args[0] === "output") console.log(JSON.stringify(Object.fromEntries(Object.entries(outputs).map(([name, value]) => [name, { value }]))));
if (args[0] === "state" && fs.existsSync(applied)) console.log('{"resources":[{"mode":"managed","type":"aws_s3_bucket","name":"raw"},{"mode":"managed","type":"aws_vpc","name":"vpc"}]}');
`;

const sts = createServer((request, response) => {
  const key = /Credential=(\w+)/.exec(request.headers.authorization ?? "")?.[1];
  if (key === "expired") {
    response.writeHead(403);
    response.end("<ErrorResponse><Error><Code>ExpiredToken</Code><Message>Expired</Message></Error></ErrorResponse>");
  } else {
    const result = `<Account>${key === "other" ? "210987654321" : ACCOUNT}</Account>`;
    response.end(
      `<GetCallerIdentityResponse><GetCallerIdentityResult>${result}</GetCallerIdentityResult></GetCallerIdentityResponse>`,
    );
  }
});
beforeAll(() => once(sts.listen(0, "127.0.0.1"), "listening"));
afterAll(() => void sts.close());

const [bin, outdir] = [scratch(), scratch()];
writeFileSync(join(bin, "terraform"), FAKE_TERRAFORM, { mode: 0o755 });
const home = join(scratch(), "home");
const record = join(home, "deployments/lakegate-dev.json");

async function aws(words: string, env: Record<string, string | undefined> = {}, cwd = ROOT) {
  writeFileSync(join(bin, "calls"), "");
  const ended = await new Lakegate(cwd, {
    PATH: `${bin}:${process.env.PATH}`,
    AWS_ENDPOINT_URL: `http://127.0.0.1:${(sts.address() as AddressInfo).port}`,
    CDKTF_OUTDIR: outdir,
    LAKEGATE_HOME: home,
    ...env,
  }).call("aws", ...words.split(" "));
  return { ...ended, calls: jsonLines(readFileSync(join(bin, "calls"), "utf8")) };
}

function write(folder: string, files: Record<string, string | Uint8Array>): string {
  for (const [path, body] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), body, { mode: 0o755 });
  }
  return folder;
}

const NO_CREDENTIALS = { AWS_ACCESS_KEY_ID: undefined, AWS_SECRET_ACCESS_KEY: undefined };

describe("synth", () => {
  let values: any[];
  beforeAll(async () => {
    expect(await aws("synth", { ...NO_CREDENTIALS, PATH: dirname(process.execPath) })).toMatchObject({ status: 0 });
    values = resolveStacks(outdir).resources.map((resource) => resource.values);
  });

  test("the DuckDB function's zip holds its handlers and the Linux binding, within Lambda's upload limit", () => {
    const bytes = readFileSync(values.find(({ handler }) => handler === "index.validate").filename);
    const names: string[] = [];
    const files = unzipSync(bytes, { filter: ({ name }) => names.push(name) > 0 && name === "index.js" });
    expect(bytes.length).toBeLessThan(50e6);
    expect(names).toContain("node_modules/@duckdb/node-bindings-linux-x64/libduckdb.so");
    const script = "console.log(Object.keys(require('./index.js')).join())";
    const exported = execFileSync(process.execPath, ["-e", script], { cwd: write(scratch(), files) });
    const handlers = values.filter(({ handler }) => handler).map(({ handler }) => handler.replace("index.", ""));
    expect(exported.toString().trim().split(",")).toEqual(expect.arrayContaining(handlers));
  });

  test("pip installs the wheel", () => {
    const [wheel, target] = [values.find(({ key }) => key?.endsWith(".whl")).source, scratch()];
    const offline = ["--no-index", "--disable-pip-version-check", "--quiet"];
    execFileSync(pythonFor("runtime"), ["-m", "pip", "install", ...offline, "--target", target, wheel], {
      stdio: "pipe",
    });
    expect(readFileSync(join(target, "lakegate_jobs/core/task.py"))).toEqual(
      readFileSync(join(ROOT, "job-kit/lakegate_jobs/core/task.py")),
    );
  });

  test("a zip's bytes depend on its files alone", () => {
    const [a, b] = [Buffer.from("a"), Buffer.from("b")];
    const first = zip({ a, b });
    jest.useFakeTimers({ now: new Date("2040-06-01") });
    const second = zip({ b, a });
    jest.useRealTimers();
    expect(second).toEqual(first);
  });

  test("a machine without the Linux binding gets it from npm", () => {
    const root = write(scratch(), {
      "node_modules/@duckdb/node-api/package.json": "{}",
      "node_modules/@duckdb/node-bindings/package.json": '{"version":"9.9.9"}',
      "node_modules/detect-libc/package.json": "{}",
      "bin/npm":
        '#!/bin/sh\nmkdir package && echo "$2" > package/duckdb.node && tar -czf a.tgz package && rm -r package',
    });
    const script = `process.stdout.write(require("./targets/aws/deploy/linux-duckdb").linuxDuckDB(${JSON.stringify(root)})["node_modules/@duckdb/node-bindings-linux-x64/duckdb.node"])`;
    const env = { ...process.env, PATH: `${root}/bin:${process.env.PATH}`, LAKEGATE_CACHE: scratch() };
    const { stdout } = spawnSync("node_modules/.bin/tsx", ["-e", script], { cwd: ROOT, env, encoding: "utf8" });
    expect(stdout).toBe("@duckdb/node-bindings-linux-x64@9.9.9\n");
  });

  test("a schedule for an unknown dataset is refused", async () => {
    const { cwd } = Lakegate.withContracts({}, '{ aws: { schedule: ["sales"] } }');
    const { status, stderr } = await aws("synth", {}, cwd);
    expect([status, stderr]).toEqual([2, expect.stringContaining('aws.schedule: there is no monthly dataset "sales"')]);
  });
});

test.each([
  ["There is no terraform on the PATH", { PATH: scratch() }],
  ["There are no AWS credentials", NO_CREDENTIALS],
  ["AWS refused the credentials (Expired)", { AWS_ACCESS_KEY_ID: "expired" }],
])("one line says: %s", async (line, env) => {
  const { status, stderr, calls } = await aws("apply", env);
  expect([status, stderr.trim().split("\n"), calls]).toEqual([1, [expect.stringContaining(line)], []]);
});

test("from the first plan to the last destroy", async () => {
  expect(await aws("destroy --data")).toMatchObject({
    status: 1,
    calls: [],
    stderr: expect.stringContaining("nothing was destroyed"),
  });
  expect(await aws("destroy --target local")).toMatchObject({ status: 2, calls: [] });
  const vars = ["admin_secret_arn", "key_arn", "workgroup_arn"] as const;
  const compute = `compute ${vars.map((name) => `-var=${name}=${FOUNDATION[name]}`).join(" ")}`;
  const applying = ["apply foundation", "apply contracts", `apply ${compute}`];

  expect(await aws("plan")).toMatchObject({ status: 0, calls: ["plan foundation", "plan contracts", "plan compute"] });
  expect(await aws("apply", { FAIL: "apply contracts" })).toMatchObject({ status: 1, calls: applying.slice(0, 2) });
  expect(existsSync(record)).toBe(false);

  expect(await aws("apply")).toMatchObject({ status: 0, calls: applying });
  expect(JSON.parse(readFileSync(record, "utf8"))).toEqual(DEPLOYMENT);

  expect(await aws("destroy --data", { AWS_ACCESS_KEY_ID: "other" })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`is deployed in account ${ACCOUNT}`),
    calls: [],
  });
  const buckets = () => resolveStacks(outdir).resources.filter(({ type }) => type === "aws_s3_bucket");
  expect(buckets().some(({ values }) => values.force_destroy)).toBe(false);

  expect(await aws("destroy")).toMatchObject({ status: 0, calls: [`destroy ${compute}`] });
  expect(existsSync(record)).toBe(false);

  expect(await aws("destroy --data")).toMatchObject({
    status: 0,
    calls: [
      `destroy ${compute}`,
      "destroy contracts",
      "apply foundation -target=aws_s3_bucket.raw (forced)",
      "destroy foundation (forced)",
    ],
  });
});

test("make deletes data only for DATA=delete on its command line", () => {
  const make = (args: string[], DATA?: string) =>
    spawnSync("make", ["--no-print-directory", "-n", "destroy", ...args], {
      cwd: ROOT,
      env: { ...process.env, MAKEFLAGS: "", DATA },
      encoding: "utf8",
    });
  expect(make(["DATA=delete"]).stdout.trim()).toMatch(/^bin\/lakegate +aws destroy --data$/);
  expect(make([], "delete").stdout.trim()).toMatch(/^bin\/lakegate +aws destroy$/);
  expect(make(["DATA=keep"])).toMatchObject({ status: 2, stdout: "" });
});

test("an empty S3 backend is refused while the state is still local", async () => {
  const project = Lakegate.withContracts({}, '{ aws: { backend: { kind: "s3", bucket: "state" } } }');
  write(project.cwd, { ".lakegate-terraform/lakegate-dev/foundation.tfstate": '{"resources":[{"mode":"managed"}]}' });
  rmSync(join(bin, "applied-foundation"), { force: true });
  expect(await aws("apply", {}, project.cwd)).toMatchObject({
    status: 1,
    calls: [],
    stderr: expect.stringContaining("has local state"),
  });
});
