// The package as a user gets it: installed by npm, outside the checkout.
import { execFileSync, spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ending } from "./support/command";
import { ROOT, scratch } from "./support/files";
import { blocks, PAGES } from "./support/manual";
import { LONG } from "./support/surviving";
import { yellowMonth } from "./support/trips";

async function shell(script: string, cwd: string, env = {}): Promise<string> {
  const quiet = {
    npm_config_audit: "false",
    npm_config_fund: "false",
    // Should the install fail, npx must not fetch a stranger's package of that name.
    npm_config_yes: "false",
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

// These install every package of the build, so they are left to `make faults`.
if (LONG) {
  test("a fresh clone packs with no step before, and its tarball runs a month", async () => {
    const [clone, folder] = [scratch(), scratch()];
    await shell(`git clone -q "${source}" . && npm pack --silent`, clone);
    await shell(`npm init -y && npm install "${clone}"/lakegate-*.tgz`, folder);
    await loadsAMonth(folder);
  }, 900_000);

  test("from a git URL it runs a month, and sets up no Python", async () => {
    const [folder, cache] = [scratch(), scratch()];
    await shell(`npm init -y && npm install "git+file://${source}"`, folder);
    await loadsAMonth(folder, { LAKEGATE_CACHE: cache });
    expect(readdirSync(cache)).toEqual([]);
  }, 900_000);
}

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
    expect(names.trim()).toBe("decimal,defineConfig,defineDataset,json,timestamp,z");
    expect(await shell(`node -p 'Object.keys(require("lakegate/client")).join()'`, folder)).toBe("openLake\n");
  });

  test("an install is at most 200 MiB", async () => {
    expect(parseInt(await shell("du -sm node_modules", folder), 10)).toBeLessThanOrEqual(200);
  });

  describe("the page on use from code", () => {
    const page = "docs/from-code.md";
    const project = scratch();
    const [program, spec] = blocks(page, "js");
    beforeAll(() =>
      shell(`ln -s "${folder}/node_modules" . && echo {} > package.json && npx lakegate init .`, project),
    );

    test("its program loads and queries, and prints only what it was told to", async () => {
      writeFileSync(join(project, "load.mjs"), program!);
      expect(await shell("node load.mjs 2>&1", project)).toMatch(
        /^published 2\nquarantined 0\nThe rule [^]*amount >= 0[^]*currency: 'EUR', total: 19\.9[^]*total: 5 } \]\n$/,
      );
      expect(await shell(blocks(page, "sh")[0]!, project)).toContain("would publish 2 rows");
    });

    test.each([
      ["jest", "jest/bin/jest.js --no-watchman", 'const { openLake } = require("lakegate/client");'],
      ["vitest", "vitest/vitest.mjs run --globals", 'import { openLake } from "lakegate/client";'],
    ])("its test passes under %s, where a load works too", async (name, runner, header) => {
      const loading = `test("loads", async () => {
        const lake = await openLake({ home: "${scratch()}" });
        await lake.ingest("orders", ["samples/orders.csv"]);
        expect(await lake.query("SELECT count(*) AS n FROM orders")).toStrictEqual([{ n: 2 }]);
      }, 120000);`;
      const patterned = `import { defineDataset, z } from "lakegate";
        export default defineDataset({ name: "codes", source: { kind: "dropped", onNewBytes: "replace" },
          schema: z.object({ a: z.string() }), batchRules: [{ rule: "pattern", column: "a", pattern: /a/ }] });`;
      writeFileSync(join(project, "contracts/codes.ts"), patterned);
      writeFileSync(join(project, `${name}.spec.js`), spec!.replace(/^const .*require.*$/m, header) + loading);
      const said = await shell(`node "${ROOT}/node_modules/"${runner} ${name}.spec.js orders.test 2>&1`, project, {
        NO_COLOR: "1",
      });
      expect(said).toMatch(/Tests:? +4 passed/);
    });

    test("the client's types hold", async () => {
      const check = (line: string) => {
        const code = `import { openLake, type RunRecord } from "lakegate/client";
          export async function main() { const lake = await openLake(); ${line} }`;
        writeFileSync(join(project, "typed.ts"), code);
        return shell(
          `node "${ROOT}/node_modules/typescript/bin/tsc" --ignoreConfig --noEmit --strict --module node16 typed.ts`,
          project,
        );
      };
      await check('const runs: RunRecord[] = await lake.ingest("a", ["b"]); return runs[0].rows.published + 1;');
      await expect(check('return (await lake.status("last")).rows.publisht;')).rejects.toThrow("publisht");
    });

    test("CI's commands pass, and fail on a breaking change", async () => {
      const steps = [...blocks(page, "yaml")[0]!.matchAll(/- run: (?!npm ci)(.*)/g)].map(([, line]) => line).join("\n");
      const commit = "git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -qm all";
      await shell(
        `git init -q && git add contracts && ${commit} && git update-ref refs/remotes/origin/main HEAD`,
        project,
      );
      expect(await shell(steps, project, { GITHUB_BASE_REF: "main" })).toMatch(/pass 2/);
      const contract = join(project, "contracts/orders.ts");
      writeFileSync(contract, readFileSync(contract, "utf8").replace("max(1000)", "max(100)"));
      await expect(shell(steps, project, { GITHUB_BASE_REF: "main" })).rejects.toThrow("BREAKING");
    });

    test("the generator makes a DAG of each source and profile that has a schedule", async () => {
      writeFileSync(join(project, "contracts/rates.ts"), blocks("docs/fetching.md", "ts")[0]!);
      const standIns = [
        "import sys; from unittest import mock",
        'airflow = sys.modules["airflow.sdk"] = sys.modules["airflow.providers.standard.operators.bash"] = mock.MagicMock()',
      ];
      const report = 'print([(c.args[0], str(c.kwargs["schedule"])) for c in airflow.DAG.call_args_list])';
      const dags = blocks(page, "python")[0]!.replace("/srv/lakegate", project);
      writeFileSync(join(project, "dags.py"), [...standIns, dags, report].join("\n"));
      const profile = "mkdir -p profiles; echo 'schedule: rate(2 hours) # (UTC)' > profiles/shop.yaml";
      expect(await shell(`${profile}; python3 dags.py; rm -r profiles`, project)).toContain(
        "[('fetch_rates', '0 6 * * 1-5'), ('extract_shop', '2:00:00')]",
      );
    });
  });

  test("the manual's contracts pass the type checker and compile, and a wrong one does not", async () => {
    const examples = PAGES.flatMap((page) => blocks(page, "ts")).filter((code) => code.includes("defineDataset({"));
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
