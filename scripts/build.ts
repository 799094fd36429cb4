// Bundles the package into dist/. An install then holds only the code that is used, and a run starts from one file.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire, wrap } from "node:module";
import { dirname, join, resolve } from "node:path";
import { Script } from "node:vm";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { licences } from "./licences";

/** These hold native code. */
const INSTALLED = ["@duckdb/node-bindings", "esbuild"];

/** ssh2 uses these where they have been compiled, and does without them. */
const OPTIONAL = ["cpu-features", "*.node"];

/** Large libraries that most commands never load. Each group is a file of its own, which is read on first use. */
const VENDORS = {
  ssh: /^ssh2$/,
  // Its licence asks that users can put another build in its place.
  openpgp: /^openpgp$/,
  aws: /^@aws-sdk\//,
  archives: /^(@zip\.js\/zip\.js|crc-32|numfmt|saxes|seek-bzip|zstddec\/stream)$/,
  cdktf: /^(@cdktf\/|cdktf$|constructs$)/,
  iceberg: /^(sql\.js|avsc)$/,
  profiles: /^(@pushcorn\/hocon-parser|yaml)$/,
};

const inputs = new Set<string>();
/** For each group, the file that each of its modules resolves to. */
const wanted = new Map<string, Map<string, string>>();
const folderOf = (name: string): string => realpathSync(`node_modules/@lakegate/${name}`);
const resolveFrom = (folder: string, name: string): string => createRequire(resolve(folder, "index.js")).resolve(name);

/** Moves it into place, as another command may be starting from the old file. */
function place(path: string, contents: Uint8Array | string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}

async function bundle(options: BuildOptions): Promise<{ path: string; contents: Uint8Array }[]> {
  const { outputFiles, metafile } = await build({
    bundle: true,
    platform: "node",
    target: "node20",
    // An import() would start Node's other module loader, which jest does not have.
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    // This puts the values of constants where they are used. A bundle makes them variables, which slows the byte scanners.
    minifySyntax: true,
    lineLimit: 200,
    ...options,
    write: false,
    metafile: true,
  });
  for (const input of Object.keys(metafile.inputs)) inputs.add(input);
  return outputFiles;
}

const apart = (groups = Object.keys(VENDORS)): Plugin => ({
  name: "vendors",
  setup(plugin) {
    plugin.onResolve({ filter: /^(@aws-sdk\/|asl-validator$)/ }, ({ importer }) =>
      importer.includes("aws-local-stepfunctions")
        ? { path: resolve("targets/local/interpreter-imports.ts") }
        : undefined,
    );
    for (const [group, filter] of Object.entries(VENDORS).filter(([name]) => groups.includes(name))) {
      const modules = wanted.get(group) ?? new Map<string, string>();
      wanted.set(group, modules);
      plugin.onResolve({ filter }, ({ path, resolveDir }) => {
        modules.set(path, resolveFrom(resolveDir, path));
        return { path, namespace: group };
      });
      plugin.onLoad({ filter: /./, namespace: group }, ({ path }) => ({
        contents: `module.exports = require("./vendor-${group}.js")[${JSON.stringify(path)}]();`,
      }));
    }
    plugin.onResolve({ filter: /^\.\/vendor-\w+\.js$/ }, ({ path }) => ({ path, external: true }));
  },
});

/** Node warns of `new Buffer` on standard error. This library only ever gives it a size. */
const quiet: Plugin = {
  name: "quiet",
  setup(plugin) {
    plugin.onLoad({ filter: /\/seek-bzip\/lib\// }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("new Buffer(", "Buffer.alloc("),
    }));
  },
};

function vendor([group, modules]: [string, Map<string, string>]): ReturnType<typeof bundle> {
  const loaders = [...modules]
    .sort()
    .map(([name, file]) => `${JSON.stringify(name)}: () => require(${JSON.stringify(file)})`);
  const contents = `module.exports = { ${loaders.join(", ")} };`;
  return bundle({
    stdin: { contents, resolveDir: "." },
    outfile: `dist/vendor-${group}.js`,
    plugins: [quiet],
    external: OPTIONAL,
  });
}

/** Keeps its bytecode for cli/start.ts, and names that file in its last line. */
function withBytecode(contents: Uint8Array): string {
  const name = `${createHash("sha256").update(contents).digest("hex").slice(0, 16)}.bytecode`;
  const source = `${Buffer.from(contents).toString()}// ${name}`;
  for (const file of readdirSync("dist")) if (file.endsWith(".bytecode") && file !== name) rmSync(join("dist", file));
  place(join("dist", name), new Script(wrap(source), { filename: "commands.js" }).createCachedData());
  return source;
}

async function main(): Promise<void> {
  const own = await Promise.all([
    bundle({ entryPoints: ["index.ts"], outfile: "dist/index.js", external: ["zod"], minifyWhitespace: false }),
    // The SDK is bundled, as the runtime's own changes without notice. DuckDB is added as the stacks are made.
    bundle({
      entryPoints: ["@lakegate/functions/aws/lambda"],
      outfile: "dist/lambda.js",
      external: ["@duckdb/node-api"],
      minifyWhitespace: false,
      plugins: [apart(["ssh", "openpgp"])],
    }),
    bundle({
      entryPoints: ["@lakegate/door/json/thread"],
      outfile: "dist/json-half.js",
      external: ["@duckdb/node-api"],
    }),
    bundle({
      entryPoints: { client: "@lakegate/client/index", commands: "@lakegate/cli/main" },
      outdir: "dist",
      external: INSTALLED,
      plugins: [apart()],
    }),
    bundle({ entryPoints: ["@lakegate/cli/start"], outfile: "dist/cli.js" }),
  ]);
  const vendors = await Promise.all([...wanted].map(vendor));
  // sql.js looks for its module beside its own code.
  const sqlite = join(dirname(resolveFrom(folderOf("targets"), "sql.js")), "sql-wasm.wasm");
  place("dist/sql-wasm.wasm", readFileSync(sqlite));
  place("dist/LICENCES.txt", licences([...inputs]));
  // make goes by the time of dist/cli.js, so that comes last.
  for (const { path, contents } of [...vendors, ...own].flat())
    place(path, path.endsWith("commands.js") ? withBytecode(contents) : contents);
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
