// The plans that today's contracts are held against.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { compilePlan, type Plan } from "@lakegate/contracts/plan";
import { ledgerDatasets } from "@lakegate/lake/ledger/batches";
import { readEach } from "@lakegate/lake/stores/documents";
import { tablePlans } from "@lakegate/lake/ledger/tables";
import { UsageError } from "@lakegate/lake/usage-error";
import type { Lake } from "@lakegate/lake/stores/zones";
import { loadDatasets, type Project } from "../project/project";

/** For each dataset that has a table, the plans that have loaded it, the latest last. */
export async function publishedPlans(lake: Lake): Promise<Plan[][]> {
  const all = await readEach(await ledgerDatasets(lake), (dataset) => tablePlans(lake, dataset));
  return all.filter((plans) => plans.length > 0);
}

/** The whole revision is checked out aside, as a contract may import any file of it. */
export async function plansAt(revision: string, project: Project): Promise<Plan[]> {
  const folder = mkdtempSync(join(tmpdir(), "lakegate-revision-"));
  const git = (cwd: string, args: string[], complaint: string): string => {
    try {
      const env = { ...process.env, GIT_INDEX_FILE: join(folder, "index") };
      return execFileSync("git", args, { cwd, env, encoding: "utf8", stdio: "pipe" }).trim();
    } catch {
      throw new UsageError(complaint);
    }
  };
  try {
    const top = git(project.root, ["rev-parse", "--show-toplevel"], `${project.root} is not in a git repository.`);
    const unknown = `git has no revision ${JSON.stringify(revision)}.`;
    const tree = git(top, ["rev-parse", "--verify", "--end-of-options", `${revision}^{tree}`], unknown);
    const copy = join(folder, "tree");
    for (const args of [
      ["read-tree", tree],
      ["checkout-index", "--all", `--prefix=${copy}/`],
    ])
      git(top, args, `git could not check out ${revision}.`);
    const contractsFolder = join(copy, relative(top, realpathSync(project.contractsFolder)));
    if (!existsSync(contractsFolder)) return [];
    if (existsSync(join(project.root, "node_modules")))
      symlinkSync(join(project.root, "node_modules"), join(folder, "node_modules"));
    return (await loadDatasets({ contractsFolder })).map(compilePlan);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
