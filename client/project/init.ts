import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { UsageError } from "@lakegate/lake/usage-error";
import { shellWord } from "@lakegate/lake/wording";
import { PACKAGE_ROOT } from "@lakegate/targets/package-root";

const IGNORED = ["node_modules/", ".lakegate*/", "cdktf.out/", "lakegate-report.html"];

const SAMPLE = `order_id,customer_id,amount,currency,event_ts,note
A-1,007,19.90,eur,2024-09-01 10:00,
A-2,012,5.00,USD,2024-09-01 11:30,Leave at the door
`;

const TEST = `// Run it with node --test, with jest, or with vitest --globals.
const assert = require("node:assert/strict");
const { join } = require("node:path");
const { openLake } = require("lakegate/client");

const test = globalThis.test ?? require("node:test").test;
const root = join(__dirname, "..");

async function validate(sample) {
  const lake = await openLake({ root });
  const [result] = await lake.validate("orders", [join(root, "samples", sample)]);
  return result;
}

test("the sample passes whole", async () => {
  const { status, message, rows } = await validate("orders.csv");
  assert.equal(status, "passed", message);
  assert.deepEqual(rows, { read: 2, passed: 2, rejected: 0 });
});

test("a negative amount is rejected", async () => {
  const { status, rejects } = await validate("bad-orders.csv");
  assert.equal(status, "quarantined");
  assert.equal(rejects[0].rules.join(), "amount >= 0");
});
`;

function filesFor(folder: string): Record<string, string> {
  const name = /[a-z][a-z0-9]{0,11}/.exec(basename(resolve(folder)).toLowerCase())?.[0] ?? "lakegate";
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, target: "es2022", module: "preserve" };
  return {
    "lakegate.config.ts": `import { defineConfig } from "lakegate";\n\nexport default defineConfig({\n  name: "${name}",\n  stage: "dev",\n  aws: { region: "us-east-1" },\n});\n`,
    "contracts/orders.ts": readFileSync(join(PACKAGE_ROOT, "contracts/datasets/orders.ts"), "utf8"),
    "samples/orders.csv": SAMPLE,
    "samples/bad-orders.csv": SAMPLE.replace("19.90", "-19.90"),
    "tests/orders.test.cjs": TEST,
    "tsconfig.json": `${JSON.stringify({ compilerOptions, include: ["lakegate.config.ts", "contracts"] }, null, 2)}\n`,
  };
}

/** Makes a project, and leaves files that are there already. Gives what it wrote, and how to call Lakegate there. */
export function init(folder: string): { written: string[]; command: string; installed: boolean } {
  const written: string[] = [];
  if (existsSync(join(folder, "lakegate.config.ts"))) throw new UsageError(`${folder} is a Lakegate project already.`);
  for (const [name, text] of Object.entries(filesFor(folder))) {
    const path = join(folder, name);
    if (existsSync(path)) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    written.push(path);
  }
  const ignore = join(folder, ".gitignore");
  const lines = existsSync(ignore) ? readFileSync(ignore, "utf8").trimEnd().split("\n") : [];
  writeFileSync(ignore, `${[...lines, ...IGNORED.filter((line) => !lines.includes(line))].join("\n")}\n`);
  // Where it is not installed, npx would fetch whatever has that name on the registry.
  const installed =
    resolve(folder).startsWith(dirname(dirname(PACKAGE_ROOT))) && basename(dirname(PACKAGE_ROOT)) === "node_modules";
  const command = installed ? "npx lakegate" : shellWord(join(PACKAGE_ROOT, "bin/lakegate"));
  return { written, command, installed };
}
