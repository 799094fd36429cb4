// DuckDB as a Lambda loads it, whatever this machine is.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { cached } from "../../cache";
import { type Files, filesUnder } from "./archive";

const BINDING = "@duckdb/node-bindings-linux-x64";

function packageFolder(name: string, from: string): string {
  return dirname(createRequire(join(from, "package.json")).resolve(`${name}/package.json`));
}

function run(command: string, args: string[], cwd: string): void {
  const { status, error, stderr } = spawnSync(command, args, { cwd, encoding: "utf8" });
  if (status === 0) return;
  const cause = error?.message ?? stderr.trim().split("\n")[0];
  throw new Error(`Could not fetch ${BINDING} for the Lambdas, as ${command} failed: ${cause}`);
}

function fetchBinding(version: string): string {
  return cached(`duckdb-linux-x64-${version}`, "Fetching DuckDB for Linux", (partial) => {
    run("npm", ["pack", `${BINDING}@${version}`, "--loglevel=error"], partial);
    run("tar", ["-xzf", ...readdirSync(partial)], partial);
    return join(partial, "package");
  });
}

function bindingFolder(bindings: string): string {
  const { version } = JSON.parse(readFileSync(join(bindings, "package.json"), "utf8")) as { version: string };
  // npm and pnpm both put it beside the package that asks for it, on a machine that it fits.
  const installed = join(bindings, "../..", BINDING);
  return existsSync(installed) ? installed : fetchBinding(version);
}

/** The `node_modules` of a function that runs SQL, from the packages that `root` depends on. */
export function linuxDuckDB(root: string): Files {
  const api = packageFolder("@duckdb/node-api", root);
  const bindings = packageFolder("@duckdb/node-bindings", api);
  const needed = /^(?!node_modules\/)(.*\.(js|json|node|so)|LICENSE)$/;
  return {
    ...filesUnder(api, "node_modules/@duckdb/node-api", needed),
    ...filesUnder(bindings, "node_modules/@duckdb/node-bindings", needed),
    ...filesUnder(packageFolder("detect-libc", bindings), "node_modules/detect-libc", needed),
    ...filesUnder(bindingFolder(bindings), `node_modules/${BINDING}`, needed),
  };
}
