import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { EXIT } from "../errors";
import { note, plural } from "../output/terminal";
import { loadPlans, loadProject } from "../../client/project";
import { gatherFacts } from "../../client/report/facts";
import { reportPage } from "../../client/report/page";
import { type GlobalOptions, openTarget } from "../../client/session";

export async function report(options: GlobalOptions & { out: string; limit: number }): Promise<number> {
  const project = await loadProject();
  const plans = await loadPlans(project);
  const target = await openTarget(project, options);
  const facts = await gatherFacts(target.lake, plans, options.limit);
  // The page is passed around, and a local target's description is a path on this machine.
  const where = target.description.startsWith("local") ? `${project.settings.name}, local` : target.description;
  mkdirSync(dirname(options.out), { recursive: true });
  writeFileSync(options.out, reportPage(facts, where, new Date()));
  note(`Wrote ${options.out}, on ${plural(facts.runs.length, "run")}.`);
  return EXIT.ok;
}
