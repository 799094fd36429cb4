// Python environments, made on first use from the pinned lists in requirements/.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { note } from "../output/terminal";
import { PACKAGE_ROOT } from "../package-root";

export function cacheFolder(): string {
  const { LAKEGATE_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(LAKEGATE_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "lakegate"));
}

/** Runs a command, and gives its complaint if it fails. */
function complaint(command: string, args: string[]): string | undefined {
  const { status, error, stdout, stderr } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  return status === 0 ? undefined : (error?.message ?? (stderr || stdout).trim().split("\n").slice(-6).join("\n"));
}

function findPython(): string {
  const chosen = process.env.LAKEGATE_PYTHON;
  const candidates = chosen ? [chosen] : ["python3", "python3.13", "python3.12", "python3.11", "python3.10"];
  const found = candidates.find(
    (name) => complaint(name, ["-c", "import sys; sys.exit(sys.version_info < (3, 10))"]) === undefined,
  );
  if (found) return found;
  throw new Error(
    `Python 3.10 or later is needed, and ${candidates[0]} is not one. Install it, or name it in LAKEGATE_PYTHON.`,
  );
}

function install(folder: string, requirements: string): string | undefined {
  const python = findPython();
  const inside = join(folder, "bin/python");
  const pipInstall = ["install", "--quiet", "--disable-pip-version-check", "--no-deps", "-r", requirements];
  if (complaint(python, ["-m", "venv", folder]) === undefined) return complaint(inside, ["-m", "pip", ...pipInstall]);
  // Debian ships Python without the part of venv that installs pip. A pip outside can fill the environment instead.
  const fault =
    complaint(python, ["-m", "venv", "--clear", "--without-pip", folder]) ??
    complaint(python, ["-m", "pip", "--python", inside, ...pipInstall]);
  return fault === undefined ? undefined : `${fault}\nOn Debian and Ubuntu, install python3-venv.`;
}

/** The interpreter of the environment that `requirements/<list>.txt` describes. */
export function pythonFor(list: string): string {
  const requirements = join(PACKAGE_ROOT, "requirements", `${list}.txt`);
  const hash = createHash("sha256").update(readFileSync(requirements)).digest("hex").slice(0, 12);
  const folder = join(cacheFolder(), `python-${list}-${hash}`);
  const python = join(folder, "bin/python");
  if (existsSync(python)) return python;

  note(`Setting up Python (${list}) in ${folder}. This happens once.`);
  // What is there has lost its interpreter, as when Python was upgraded.
  if (existsSync(folder) && !existsSync(python)) rmSync(folder, { recursive: true, force: true });
  mkdirSync(cacheFolder(), { recursive: true });
  // Built aside and moved in whole, so that a crash or a rival leaves no half of one.
  const partial = mkdtempSync(`${folder}.partial-`);
  try {
    const fault = install(partial, requirements);
    if (fault !== undefined) throw new Error(`Could not set up Python: ${fault}`);
    renameSync(partial, folder);
  } catch (error) {
    if (!existsSync(python)) throw error;
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return python;
}
