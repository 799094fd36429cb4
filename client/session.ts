import { resolve } from "node:path";
import { type Deployment, DEPLOYMENT_FORMAT, deploymentKey } from "../lake/deployment";
import { readDocument } from "../lake/documents";
import { FolderStore } from "../lake/folder-store";
import type { RunRecord } from "../lake/run-record";
import { findRun, listRunIds, newestRunIds, readRun } from "../lake/runs";
import type { AwsTarget } from "../targets/aws/aws-target";
import { UsageError } from "../cli/errors";
import { LocalTarget } from "../targets/local/local-target";
import { note } from "../cli/output/terminal";
import type { Project } from "./project";
import type { Target } from "../targets/target";

export interface GlobalOptions {
  target?: string;
  json?: boolean;
}

export function homeOf(project: Project): string {
  const home = process.env.LAKEGATE_HOME ? resolve(process.env.LAKEGATE_HOME) : resolve(project.root, ".lakegate");
  if (home.includes("?"))
    throw new UsageError(
      `DuckDB cannot keep a file under ${home}, as it has a "?". Set LAKEGATE_HOME to another folder.`,
    );
  return home;
}

function recordedDeployment(project: Project): Promise<Deployment | undefined> {
  return readDocument<Deployment>(new FolderStore(homeOf(project)), deploymentKey(project.settings), DEPLOYMENT_FORMAT);
}

export async function openAws(project: Project): Promise<AwsTarget> {
  const deployment = await recordedDeployment(project);
  if (!deployment) throw new UsageError(`No deployment is recorded in ${homeOf(project)}. Run \`make apply\` first.`);
  const target = new (await import("../targets/aws/aws-target")).AwsTarget(deployment);
  note(`Target: ${target.description}`);
  return target;
}

/** Chooses the target, and says which on standard error. */
export async function openTarget(project: Project, options: GlobalOptions): Promise<Target> {
  const name =
    options.target ?? (process.env.LAKEGATE_TARGET || ((await recordedDeployment(project)) ? "aws" : "local"));
  if (name === "aws") return openAws(project);
  if (name !== "local") throw new UsageError(`There is no target ${JSON.stringify(name)}. Choose from: aws, local.`);
  const target = await LocalTarget.open(homeOf(project), project.settings);
  note(`Target: ${target.description}`);
  return target;
}

/** Finds a run by its id, by a part of it that no other has, or as `last`. */
export async function pickRun({ lake }: Target, wanted: string): Promise<RunRecord> {
  const exact = /^[\w-]+$/.test(wanted) ? await findRun(lake, wanted) : undefined;
  if (exact) return exact;
  const [match, ...others] =
    wanted === "last" ? await newestRunIds(lake, 1) : (await listRunIds(lake)).filter((id) => id.includes(wanted));
  if (match && others.length === 0) return readRun(lake, match);
  const fault = match ? `${others.length + 1} runs match` : "There is no run";
  throw new UsageError(`${fault} ${JSON.stringify(wanted)}. \`lakegate status\` lists the runs.`);
}
