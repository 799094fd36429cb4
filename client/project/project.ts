// A project is a settings file and a folder of contracts. Both are TypeScript, compiled as the command starts.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import * as zod from "zod";
import { ContractError } from "@lakegate/contracts/contract-error";
import { type Dataset, defineDataset } from "@lakegate/contracts/dataset";
import { compilePlan, type Plan } from "@lakegate/contracts/plan";
import { checkReferences } from "@lakegate/contracts/parents";
import { type Settings, settingsSchema } from "@lakegate/lake/settings/settings";
import { UsageError } from "@lakegate/lake/usage-error";
import { notify } from "@lakegate/targets/notices";
import { PACKAGE_ROOT } from "@lakegate/targets/package-root";
import { importDefaults } from "./import-typescript";
import { checkCustomSql } from "./sql-check";

const SETTINGS_FILE = "lakegate.config.ts";

export interface Project {
  /** The folder of the settings file, or the working folder where there is none. */
  root: string;
  settings: Settings;
  contractsFolder: string;
  /** False where there is no settings file, and the contracts are those that ship. */
  isOwn: boolean;
}

function findSettings(folder: string): string | undefined {
  if (existsSync(join(folder, SETTINGS_FILE))) return folder;
  return dirname(folder) === folder ? undefined : findSettings(dirname(folder));
}

export async function loadProject(from: string): Promise<Project> {
  const root = findSettings(from);
  if (!root) {
    // Outside a project, the datasets that ship are the ones on offer.
    return {
      root: from,
      isOwn: false,
      settings: settingsSchema.parse({}),
      contractsFolder: join(PACKAGE_ROOT, "contracts/datasets"),
    };
  }
  const [config] = await importDefaults([join(root, SETTINGS_FILE)], root);
  const parsed = settingsSchema.safeParse(config);
  if (!parsed.success) {
    const faults = parsed.error.issues.map(
      ({ path, message }) => `${zod.core.toDotPath(path) || "default export"}: ${message}`,
    );
    throw new UsageError(`${SETTINGS_FILE}: ${faults.join("; ")}`);
  }
  return { root, isOwn: true, settings: parsed.data, contractsFolder: resolve(root, parsed.data.contracts) };
}

export async function loadDatasets({ contractsFolder }: Pick<Project, "contractsFolder">): Promise<Dataset[]> {
  if (!existsSync(contractsFolder)) {
    throw new UsageError(`There is no folder ${contractsFolder}. Make it, or change "contracts" in ${SETTINGS_FILE}.`);
  }
  const files = readdirSync(contractsFolder)
    .filter((name) => /^[^_.].*(?<!\.test|\.d)\.ts$/.test(name))
    .sort()
    .map((name) => join(contractsFolder, name));
  const fileOf = new Map<string, string>();
  return (await importDefaults(files, contractsFolder)).map((exported, index) => {
    const file = relative(".", files[index] ?? "");
    if (typeof exported !== "object" || exported === null) {
      throw new ContractError(
        `${file} must \`export default defineDataset({ … })\`, or have a name that starts with "_".`,
      );
    }
    const dataset = defineDataset(exported as Dataset);
    const twin = fileOf.get(dataset.name);
    if (twin) throw new ContractError(`${twin} and ${file} both define ${dataset.name}.`);
    fileOf.set(dataset.name, file);
    return dataset;
  });
}

async function checkedPlan(dataset: Dataset, all: Dataset[]): Promise<Plan> {
  const plan = compilePlan(dataset);
  checkReferences(plan, (wanted) => all.filter(({ name }) => name === wanted).map(compilePlan)[0]);
  await checkCustomSql(dataset, plan);
  return plan;
}

/** Tells of a contract's slips, for an operation that has no run record to hold them. */
export function withNotices(plan: Plan): Plan {
  for (const warning of plan.warnings ?? []) notify(`Warning: ${warning}`);
  return plan;
}

export async function loadPlans(project: Pick<Project, "contractsFolder">): Promise<Plan[]> {
  const all = await loadDatasets(project);
  return (await Promise.all(all.map((dataset) => checkedPlan(dataset, all)))).map(withNotices);
}

export async function loadPlan(project: Project, name: string): Promise<Plan> {
  const all = await loadDatasets(project);
  return checkedPlan(named(all, name), all);
}

export async function loadDataset(project: Project, name: string): Promise<Dataset> {
  return named(await loadDatasets(project), name);
}

function named(datasets: Dataset[], name: string): Dataset {
  const dataset = datasets.find((candidate) => candidate.name === name);
  if (dataset) return dataset;
  const choices =
    datasets.length > 0
      ? `Choose from: ${datasets.map((known) => known.name).join(", ")}.`
      : "There are no contracts yet.";
  throw new UsageError(`There is no dataset ${JSON.stringify(name)}. ${choices}`);
}
