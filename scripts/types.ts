// Writes the declarations of the two entry points. The private packages are not installed, so their names become paths.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

const TYPES = "dist/types";

rmSync(TYPES, { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json"], {
  stdio: "inherit",
});
for (const name of readdirSync(TYPES, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".d.ts"))) {
  const path = join(TYPES, name);
  const top = relative(dirname(path), TYPES) || ".";
  writeFileSync(path, readFileSync(path, "utf8").replaceAll('"@lakegate/', `"${top}/`));
}
