import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { EXIT, UsageError } from "../errors";
import { note, shellWord } from "../output/terminal";
import { PACKAGE_ROOT } from "../../targets/package-root";

const IGNORED = ["node_modules/", ".lakegate*/", "cdktf.out/", "lakegate-report.html"];

const SAMPLE = `order_id,customer_id,amount,currency,event_ts,note
A-1,007,19.90,eur,2024-09-01 10:00,
A-2,012,5.00,USD,2024-09-01 11:30,Leave at the door
`;

function filesFor(folder: string): Record<string, string> {
  const name = /[a-z][a-z0-9]{0,11}/.exec(basename(resolve(folder)).toLowerCase())?.[0] ?? "lakegate";
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, target: "es2022", module: "preserve" };
  return {
    "lakegate.config.ts": `import { defineConfig } from "lakegate";\n\nexport default defineConfig({\n  name: "${name}",\n  stage: "dev",\n  aws: { region: "us-east-1" },\n});\n`,
    "contracts/orders.ts": readFileSync(join(PACKAGE_ROOT, "contracts/datasets/orders.ts"), "utf8"),
    "samples/orders.csv": SAMPLE,
    "tsconfig.json": `${JSON.stringify({ compilerOptions, include: ["lakegate.config.ts", "contracts"] }, null, 2)}\n`,
  };
}

/** Makes a project. Files that are there already are left as they are. */
export function init(folder: string): Promise<number> {
  if (existsSync(join(folder, "lakegate.config.ts"))) throw new UsageError(`${folder} is a Lakegate project already.`);
  for (const [name, text] of Object.entries(filesFor(folder))) {
    const path = join(folder, name);
    if (existsSync(path)) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    note(`Wrote ${path}`);
  }
  const ignore = join(folder, ".gitignore");
  const lines = existsSync(ignore) ? readFileSync(ignore, "utf8").trimEnd().split("\n") : [];
  writeFileSync(ignore, `${[...lines, ...IGNORED.filter((line) => !lines.includes(line))].join("\n")}\n`);
  const enter = resolve(folder) === resolve(".") ? "" : `cd ${shellWord(folder)} && `;
  // Where it is not installed, npx would fetch whatever has that name on the registry.
  const installed =
    resolve(folder).startsWith(dirname(dirname(PACKAGE_ROOT))) && basename(dirname(PACKAGE_ROOT)) === "node_modules";
  const command = installed ? "npx lakegate" : shellWord(join(PACKAGE_ROOT, "bin/lakegate"));
  note(`Try it: ${enter}${command} ingest orders samples/orders.csv`);
  return Promise.resolve(EXIT.ok);
}
