import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Deployment, deploymentKey } from "@lakegate/lake/settings/deployment";
import { serialise } from "@lakegate/lake/stores/documents";
import { UsageError } from "@lakegate/lake/usage-error";
import { keys, type Lake } from "@lakegate/lake/stores/zones";
import type { StackName } from "@lakegate/stacks/lake-stack";
import { Names, prefixOf } from "@lakegate/stacks/names";
import { bucketLake } from "@lakegate/targets/aws/aws-target";
import { currentAccount } from "@lakegate/targets/aws/deploy/credentials";
import { STATE_FOLDER, synthesize } from "@lakegate/targets/aws/deploy/synthesize";
import { type Outputs, requireTerraform, Terraform } from "@lakegate/targets/aws/deploy/terraform";
import { WorkUnderWay } from "@lakegate/targets/aws/deploy/work-under-way";
import { notify } from "@lakegate/targets/notices";
import { loadProfiles } from "./project/profiles";
import { loadPlans, type Project } from "./project/project";
import type { Session } from "./session";

const recordPath = ({ home, project }: Session): string => join(home, deploymentKey(project.settings));

const EMR = "aws_emrserverless_application";

interface Prepared extends Record<StackName, Terraform> {
  /** The foundation's, as they were before the command. */
  outputs: Outputs;
}

async function writeStacks(project: Project, deleteData = false): Promise<string> {
  return synthesize(
    { ...project, plans: await loadPlans(project), profiles: await loadProfiles(project) },
    { deleteData },
  );
}

async function initialise(project: Project): Promise<Record<StackName, Terraform>> {
  const outdir = await writeStacks(project);
  const { region } = project.settings.aws;
  const stacks = {
    foundation: new Terraform(outdir, "foundation", region),
    contracts: new Terraform(outdir, "contracts", region),
    compute: new Terraform(outdir, "compute", region),
  };
  for (const stack of Object.values(stacks)) await stack.init();
  return stacks;
}

function hasLocalState(project: Project): boolean {
  const path = join(project.root, STATE_FOLDER, prefixOf(project.settings), "foundation.tfstate");
  return existsSync(path) && readFileSync(path, "utf8").includes('"managed"');
}

async function prepare({ project, chosen: target }: Session): Promise<Prepared> {
  if (target !== undefined && target !== "aws")
    throw new UsageError(`This command acts on AWS, so it cannot take --target ${target}.`);
  requireTerraform();
  const { region } = project.settings.aws;
  const [prefix, caller] = [prefixOf(project.settings), await currentAccount(region)];
  notify(`Target: aws (${prefix} in account ${caller}, ${region})`);
  const stacks = await initialise(project);
  const outputs = await stacks.foundation.outputs();
  // Elsewhere Terraform would find nothing of what its state names, and forget all of it.
  const [, , , keyRegion, keyAccount] = typeof outputs.key_arn === "string" ? outputs.key_arn.split(":") : [];
  if (keyAccount && (keyAccount !== caller || keyRegion !== region)) {
    throw new Error(
      `${prefix} is deployed in account ${keyAccount}, ${keyRegion}. Use those credentials and that aws.region, or choose another stage.`,
    );
  }
  if (!keyAccount && project.settings.aws.backend.kind === "s3" && hasLocalState(project)) {
    throw new Error(
      `${prefix} has local state, and the S3 backend has none. Copy .lakegate-terraform/${prefix}/ to ${prefix}/ in the bucket first.`,
    );
  }
  return { ...stacks, outputs };
}

/** Gives the folder of the stacks. */
export const synth = ({ project }: Session): Promise<string> => writeStacks(project);

export async function initStacks(session: Session): Promise<void> {
  const { project } = session;
  requireTerraform();
  if (project.settings.aws.backend.kind === "s3") await currentAccount(project.settings.aws.region);
  await initialise(project);
}

export async function plan(session: Session): Promise<void> {
  const { foundation, contracts, compute, outputs } = await prepare(session);
  for (const stack of [foundation, contracts, compute]) await stack.run("plan", outputs);
  if (!outputs.key_arn)
    notify("The foundation is not applied yet, so ARNs in account 000000000000 stand in for its own.");
}

async function recordDeployment(compute: Terraform, path: string): Promise<Deployment | undefined> {
  const deployment = (await compute.outputs()).deployment as Deployment | undefined;
  if (!deployment) return undefined;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, serialise(deployment));
  renameSync(`${path}.${process.pid}`, path);
  return deployment;
}

/** The ledger outlives the compute stack, so it is found by the foundation. An apply that failed may have left none. */
async function deployedLake({ project: { settings } }: Session, { key_arn: key }: Outputs): Promise<Lake | undefined> {
  if (typeof key !== "string") return undefined;
  const names = new Names(settings, key.split(":")[4] ?? "");
  const lake = bucketLake(names.region, (zone) => names.bucket(zone));
  try {
    await lake.results.list(keys.results.table("_"));
    return lake;
  } catch (error) {
    if ((error as Error).name === "NoSuchBucket") return undefined;
    throw error;
  }
}

/** Deploys, unless there is a ledger and `contractsHold` says no. */
export async function apply(session: Session, contractsHold: (lake: Lake) => Promise<boolean>): Promise<boolean> {
  const path = recordPath(session);
  const { foundation, contracts, compute, outputs: before } = await prepare(session);
  const lake = await deployedLake(session, before);
  if (lake && !(await contractsHold(lake))) return false;

  await foundation.run("apply");
  const outputs = await foundation.outputs();
  await contracts.run("apply", outputs);
  const work = new WorkUnderWay(session.project.settings.aws.region);
  for (const { id } of await compute.changing(await work.started(await compute.resources(EMR)), outputs))
    await work.stopApplication(id, "await");
  await compute.run("apply", outputs);
  const deployment = await recordDeployment(compute, path);
  if (!deployment) throw new Error("The compute stack has no output named deployment. Apply again.");
  notify(`Deployed ${deployment.prefix}. Commands now use AWS unless told \`--target local\`.`);
  return true;
}

export async function destroy(session: Session, options: { data?: boolean }): Promise<void> {
  const { project } = session;
  const path = recordPath(session);
  const { foundation, contracts, compute, outputs } = await prepare(session);
  if ((await foundation.resources()).length === 0) {
    const { settings } = project;
    throw new Error(
      `The ${settings.aws.backend.kind} backend has no state for ${prefixOf(settings)}, so nothing was destroyed. Check the stage and the backend.`,
    );
  }
  const work = new WorkUnderWay(project.settings.aws.region);
  await work.stopExecutions(await compute.resources("aws_sfn_state_machine"));
  for (const { id } of await work.started(await compute.resources(EMR))) await work.stopApplication(id, "cancel");
  await compute.run("destroy", outputs);
  rmSync(path, { force: true });
  if (!options.data) {
    // The contracts stack stays too: its tables' partitions say which files are published.
    notify("The buckets, the warehouse and the catalog remain. `make destroy DATA=delete` deletes them for good.");
    return;
  }
  await contracts.run("destroy", outputs);
  try {
    await writeStacks(project, true);
    // Terraform empties a bucket only if its state already says force_destroy.
    const buckets = (await foundation.resources("aws_s3_bucket")).map(({ address }) => address);
    if (buckets.length > 0) await foundation.run("apply", {}, buckets);
    await foundation.run("destroy");
    notify(`Destroyed ${prefixOf(project.settings)} and its data.`);
  } finally {
    // Leaves no unguarded stacks on disk.
    await writeStacks(project);
  }
}
