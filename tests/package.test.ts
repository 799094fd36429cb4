// The package as a user gets it: installed by npm, outside the checkout.
import { execFileSync, spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ending } from "./support/command";
import { ROOT, scratch } from "./support/files";
import { yellowMonth } from "./support/trips";

const blocks = (page: string, language: string) =>
  [...readFileSync(join(ROOT, page), "utf8").matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(
    ([, code]) => code!,
  );

async function shell(script: string, cwd: string, env = {}): Promise<string> {
  const quiet = {
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_update_notifier: "false",
  };
  const { status, stdout, stderr } = await ending(
    spawn("bash", ["-euc", script], {
      cwd,
      env: { ...process.env, ...quiet, ...env },
      stdio: ["ignore", "pipe", "pipe"],
    }),
  );
  if (status !== 0) throw new Error(`${script}\n${stdout}${stderr}`);
  return stdout;
}

/** The working tree, as a repository of its own with nothing built. */
const source = scratch();
beforeAll(async () => {
  const files = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: ROOT,
    encoding: "utf8",
  });
  for (const file of files.split("\0").filter((name) => name && existsSync(join(ROOT, name)))) {
    mkdirSync(dirname(join(source, file)), { recursive: true });
    cpSync(join(ROOT, file), join(source, file));
  }
  await shell(
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -qm all",
    source,
  );
});

async function loadsAMonth(folder: string, env = {}) {
  const { path, good } = await yellowMonth("2024-09");
  const run = await shell(`npx lakegate run yellow_trips --year 2024 --month 09 --source "$FILE" --json`, folder, {
    ...env,
    FILE: path,
  });
  expect(JSON.parse(run).rows.published).toBe(good);
}

test("from a git URL it runs a month, setting up its Python on first use", async () => {
  const [folder, cache] = [scratch(), scratch()];
  await shell(`npm init -y && npm install "git+file://${source}"`, folder);
  await loadsAMonth(folder, { LAKEGATE_CACHE: cache });
  expect(readdirSync(cache)).toEqual([expect.stringMatching(/^python-runtime-/)]);
}, 900_000);

describe("from a tarball", () => {
  const folder = scratch();
  let printed: string;
  beforeAll(async () => {
    const packed = await shell(`ln -s "${ROOT}/node_modules" node_modules && npm pack --silent`, source);
    printed = await shell(blocks("docs/getting-started.md", "sh").join("\n"), folder, {
      LAKEGATE: join(source, packed.trim().split("\n").at(-1)!),
    });
  }, 900_000);

  test("the tutorial works as written, from install to synth", () => {
    expect(printed).toMatch(/North +80\.00 +0041\nSouth +125\.50 +0042/);
    expect(readFileSync(join(folder, "cdktf.out/stacks/contracts/cdk.tf.json"), "utf8")).toContain("plans/visits.json");
  });

  test("outside any project it runs a month of the datasets that ship", async () => {
    const elsewhere = scratch();
    await shell(`ln -s "${folder}/node_modules" node_modules && echo {} > package.json`, elsewhere);
    await loadsAMonth(elsewhere);
  });

  test("the public surface is this and no more", async () => {
    const names = await shell(
      `node --input-type=module -e 'import * as all from "lakegate"; console.log(Object.keys(all.default).join())'`,
      folder,
    );
    expect(names.trim()).toBe("decimal,defineConfig,defineDataset,timestamp,z");
  });

  test("the manual's contracts pass the type checker and compile, and a wrong one does not", async () => {
    const pages = [
      "README.md",
      ...readdirSync(join(ROOT, "docs"))
        .filter((name) => name.endsWith(".md"))
        .map((name) => `docs/${name}`),
    ];
    const examples = pages.flatMap((page) => blocks(page, "ts")).filter((code) => code.includes("defineDataset({"));
    expect(examples.length).toBeGreaterThan(2);
    for (const code of examples) writeFileSync(join(folder, "contracts", `${/name: "(\w+)"/.exec(code)![1]}.ts`), code);
    const tsc = `node "${ROOT}/node_modules/typescript/bin/tsc"`;
    expect(await shell(`${tsc} && npx lakegate contract show && npx lakegate contract check`, folder)).toContain(
      "breaking, declared",
    );
    writeFileSync(join(folder, "contracts/visits.ts"), examples[0]!.replace("source:", "sauce:"));
    await expect(shell(tsc, folder)).rejects.toThrow("sauce");
  });
});
