// Bundles the command into dist/, so that a run starts from one prebuilt file.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { type BuildOptions, buildSync } from "esbuild";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8")) as { dependencies: Record<string, string> };
const external = Object.keys(dependencies);

function bundle(options: BuildOptions): void {
  const { outputFiles } = buildSync({ bundle: true, platform: "node", target: "node20", ...options, write: false });
  for (const { path, contents } of outputFiles) {
    // Moved into place, as another command may be starting from the old file.
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  }
}

bundle({ entryPoints: ["index.ts"], outfile: "dist/index.js", external });
bundle({
  entryPoints: ["cli/main.ts"],
  outfile: "dist/cli.js",
  // Every run loads these, and their hundreds of files load faster as one. That makes DuckDB's native binding, which
  // cannot be bundled, a dependency of our own.
  external: external.filter((name) => !["zod", "iconv-lite", "@duckdb/node-api"].includes(name)),
  // An import() would start Node's other module loader.
  supported: { "dynamic-import": false },
  minifyWhitespace: true,
  lineLimit: 200,
  alias: Object.fromEntries(
    ["@aws-sdk/client-lambda", "@aws-sdk/credential-providers", "asl-validator"].map((name) => [
      name,
      "./targets/local/interpreter-imports.ts",
    ]),
  ),
});
// The SDK is bundled, as the runtime's own changes without notice. DuckDB's binding is added as the stacks are made.
bundle({ entryPoints: ["functions/aws/lambda.ts"], outfile: "dist/lambda.js", external: ["@duckdb/node-api"] });
