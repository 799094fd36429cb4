import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { build, type BuildFailure } from "esbuild";
import * as zod from "zod";
import { ContractError } from "@lakegate/contracts/contract-error";
import * as lakegate from "./contract-api";

/** The compiler reads zod's definitions, so contracts must be built by the very copy that it uses. */
const PROVIDED: Record<string, unknown> = { lakegate, zod, "zod/v4": zod };

/** Runs TypeScript files, and gives their default exports. */
export async function importDefaults(files: string[], folder: string): Promise<unknown[]> {
  const contents = `module.exports = [${files.map((file) => `() => require(${JSON.stringify(file)}).default`).join(", ")}];`;
  let code: string;
  try {
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: folder },
      bundle: true,
      platform: "node",
      packages: "external",
      tsconfigRaw: {},
      write: false,
      logLevel: "silent",
    });
    code = outputFiles[0]?.text ?? "";
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first) throw error;
    throw new ContractError(`${first.location?.file}:${first.location?.line}: ${first.text}`);
  }
  const requireThere = createRequire(join(folder, "index.js"));
  const module = { exports: [] as (() => unknown)[] };
  // node:vm would leave a test runner's sandbox, and the contract's RegExp would then be another class than ours.
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  const run = new Function("module", "require", code) as (to: object, require: (name: string) => unknown) => void;
  run(module, (name) => PROVIDED[name] ?? (requireThere(name) as unknown));
  return module.exports.map((load, index) => {
    try {
      return load();
    } catch (error) {
      throw new ContractError(`${relative(".", files[index] ?? "")}: ${(error as Error).message}`);
    }
  });
}
