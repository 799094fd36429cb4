import { resolve } from "node:path";
import type { RunRecord } from "../lake/run-record";
import { findRun, listRunIds, readRun } from "../lake/runs";
import { UsageError } from "./errors";
import { LocalTarget } from "./local/local-target";
import { note } from "./output/terminal";
import type { Project } from "./project";
import type { Target } from "./target";

export interface GlobalOptions {
  target?: string;
  json?: boolean;
}

export const TARGETS = ["local"];

export function homeOf(project: Project): string {
  const home = process.env.LAKEGATE_HOME ? resolve(process.env.LAKEGATE_HOME) : resolve(project.root, ".lakegate");
  if (home.includes("?"))
    throw new UsageError(
      `DuckDB cannot keep a file under ${home}, as it has a "?". Set LAKEGATE_HOME to another folder.`,
    );
  return home;
}

/** Chooses the target, and says which on standard error. */
export async function openTarget(project: Project, options: GlobalOptions): Promise<Target> {
  const name = options.target ?? (process.env.LAKEGATE_TARGET || "local");
  if (!TARGETS.includes(name)) {
    throw new UsageError(`There is no target ${JSON.stringify(name)}. Choose from: ${TARGETS.join(", ")}.`);
  }
  const target = await LocalTarget.open(homeOf(project), project.settings);
  note(`Target: ${target.description}`);
  return target;
}

/** Finds a run by its id, by a part of it that no other has, or as `last`. */
export async function pickRun({ lake }: Target, wanted: string): Promise<RunRecord> {
  const exact = /^[\w-]+$/.test(wanted) ? await findRun(lake, wanted) : undefined;
  if (exact) return exact;
  const ids = await listRunIds(lake);
  const [match, ...others] = wanted === "last" ? ids.slice(-1) : ids.filter((id) => id.includes(wanted));
  if (match && others.length === 0) return readRun(lake, match);
  const fault = match ? `${others.length + 1} runs match` : "There is no run";
  throw new UsageError(`${fault} ${JSON.stringify(wanted)}. \`lakegate status\` lists the runs.`);
}
