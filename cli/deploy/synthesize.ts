import { join, resolve } from "node:path";
import type { Plan } from "../../contracts/plan";
import type { Settings } from "../../lake/settings";
import { writeStacks } from "../../stacks/app";
import { UsageError } from "../errors";
import { loadPlans, type Project } from "../project";
import { writeAssets } from "./assets";

/** Apart from cdktf.out and the home: people delete both to start afresh, and lost state strands what it names. */
export const STATE_FOLDER = ".lakegate-terraform";

function checkSettings({ aws }: Settings, plans: Plan[]): void {
  if (/^(cn|us-gov|us-iso[a-z]?|eu-isoe)-/.test(aws.region)) {
    throw new UsageError(`aws.region: ${aws.region} is not a commercial Region, and only those are supported.`);
  }
  const monthly = plans.filter(({ source }) => source.kind === "monthly").map(({ dataset }) => dataset);
  const unknown = aws.schedule.find((name) => !monthly.includes(name));
  if (unknown !== undefined) {
    const choices = monthly.length > 0 ? `Choose from: ${monthly.join(", ")}.` : "There are none yet.";
    throw new UsageError(`aws.schedule: there is no monthly dataset ${JSON.stringify(unknown)}. ${choices}`);
  }
}

/** Writes the stacks and their code, and gives the folder that holds them. */
export async function synthesize(project: Project, { deleteData = false } = {}): Promise<string> {
  const { root, settings } = project;
  const plans = await loadPlans(project);
  checkSettings(settings, plans);
  const outdir = process.env.CDKTF_OUTDIR ? resolve(process.env.CDKTF_OUTDIR) : join(root, "cdktf.out");
  const assets = writeAssets(outdir);
  writeStacks({ outdir, settings, plans, assets, deleteData, stateFolder: join(root, STATE_FOLDER) });
  return outdir;
}
