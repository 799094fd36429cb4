// The Python of Glue's Python shell jobs, with no package but those that the job is told to install.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { cached } from "@lakegate/targets/cache";

const PROBE = "import ensurepip, sys; assert sys.version_info[:2] == (3, 9); print(sys.executable)";

/** A pyenv shim runs only a version that has been selected, so pyenv's folder is searched too. PyPy is a last resort. */
function findPython39(): string | undefined {
  const pyenv = join(process.env.PYENV_ROOT || join(homedir(), ".pyenv"), "versions");
  const versions = existsSync(pyenv) ? readdirSync(pyenv).filter((name) => name.startsWith("3.9")) : [];
  for (const candidate of ["python3.9", ...versions.map((name) => join(pyenv, name, "bin/python")), "pypy3"]) {
    const { status, stdout } = spawnSync(candidate, ["-c", PROBE], { encoding: "utf8" });
    if (status === 0) return stdout.trim();
  }
  return undefined;
}

export function missingPython39(): string | undefined {
  return findPython39() ? undefined : "Python 3.9 with venv is neither on the PATH nor under pyenv.";
}

/** The interpreter of a cached environment that holds exactly these `name==version` pins. */
export function python39(modules: string[]): string {
  const base = findPython39();
  if (!base) throw new Error(missingPython39());
  const hash = createHash("sha256").update([base, ...[...modules].sort()].join("\n"));
  const folder = cached(
    `python-3.9-${hash.digest("hex").slice(0, 12)}`,
    "Installing the shell jobs' packages",
    (partial) => {
      execFileSync(base, ["-m", "venv", partial], { stdio: "pipe" });
      const install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps", ...modules];
      if (modules.length > 0) execFileSync(join(partial, "bin/python"), install, { stdio: "pipe" });
      return partial;
    },
  );
  return join(folder, "bin/python");
}
