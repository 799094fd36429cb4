import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Deployment, deploymentKey } from "../../lake/deployment";
import { serialise } from "../../lake/documents";
import type { StackName } from "../../stacks/lake-stack";
import { prefixOf } from "../../stacks/names";
import { currentAccount } from "../../targets/aws/deploy/credentials";
import { STATE_FOLDER, synthesize } from "../../targets/aws/deploy/synthesize";
import { type Outputs, requireTerraform, Terraform } from "../../targets/aws/deploy/terraform";
import { EXIT, UsageError } from "../errors";
import { note } from "../output/terminal";
import { loadProject, type Project } from "../../client/project";
import { type GlobalOptions, homeOf } from "../../client/session";
import { contractCheck } from "./contract-check";

const recordPath = (project: Project): string => join(homeOf(project), deploymentKey(project.settings));

interface Prepared extends Record<StackName, Terraform> {
  /** The foundation's, as they were before the command. */
  outputs: Outputs;
}

async function initialise(project: Project): Promise<Record<StackName, Terraform>> {
  const outdir = await synthesize(project);
  const stacks = {
    foundation: new Terraform(outdir, "foundation"),
    contracts: new Terraform(outdir, "contracts"),
    compute: new Terraform(outdir, "compute"),
  };
  for (const stack of Object.values(stacks)) await stack.init();
  return stacks;
}

function hasLocalState(project: Project): boolean {
  const path = join(project.root, STATE_FOLDER, prefixOf(project.settings), "foundation.tfstate");
  return existsSync(path) && readFileSync(path, "utf8").includes('"managed"');
}

async function prepare(project: Project, { target }: GlobalOptions): Promise<Prepared> {
  if (target !== undefined && target !== "aws")
    throw new UsageError(`This command acts on AWS, so it cannot take --target ${target}.`);
  requireTerraform();
  const { region } = project.settings.aws;
  const [prefix, caller] = [prefixOf(project.settings), await currentAccount(region)];
  note(`Target: aws (${prefix} in account ${caller}, ${region})`);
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

export async function synth(_options: GlobalOptions): Promise<number> {
  note(`Wrote the stacks to ${await synthesize(await loadProject())}.`);
  return EXIT.ok;
}

export async function initStacks(_options: GlobalOptions): Promise<number> {
  const project = await loadProject();
  requireTerraform();
  if (project.settings.aws.backend.kind === "s3") await currentAccount(project.settings.aws.region);
  await initialise(project);
  return EXIT.ok;
}

export async function plan(options: GlobalOptions): Promise<number> {
  const { foundation, contracts, compute, outputs } = await prepare(await loadProject(), options);
  for (const stack of [foundation, contracts, compute]) await stack.run("plan", outputs);
  if (!outputs.key_arn)
    note("The foundation is not applied yet, so ARNs in account 000000000000 stand in for its own.");
  return EXIT.ok;
}

async function recordDeployment(compute: Terraform, path: string): Promise<Deployment | undefined> {
  const deployment = (await compute.outputs()).deployment as Deployment | undefined;
  if (!deployment) return undefined;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, serialise(deployment));
  renameSync(`${path}.${process.pid}`, path);
  return deployment;
}

export async function apply(options: GlobalOptions): Promise<number> {
  const project = await loadProject();
  const path = recordPath(project);
  const { foundation, contracts, compute } = await prepare(project, options);
  // Until there is a deployment, nothing has been published on AWS for a contract to break.
  const deployed = existsSync(path) || (await recordDeployment(compute, path)) !== undefined;
  const checked = deployed ? await contractCheck({ target: "aws" }) : EXIT.ok;
  if (checked !== EXIT.ok) return checked;
  await foundation.run("apply");
  const outputs = await foundation.outputs();
  for (const stack of [contracts, compute]) await stack.run("apply", outputs);

  const deployment = await recordDeployment(compute, path);
  if (!deployment) throw new Error("The compute stack has no output named deployment. Apply again.");
  note(`Deployed ${deployment.prefix}. Commands now use AWS unless told \`--target local\`.`);
  return EXIT.ok;
}

export async function destroy(options: GlobalOptions & { data?: boolean }): Promise<number> {
  const project = await loadProject();
  const path = recordPath(project);
  const { foundation, contracts, compute, outputs } = await prepare(project, options);
  if ((await foundation.addresses()).length === 0) {
    const { settings } = project;
    throw new Error(
      `The ${settings.aws.backend.kind} backend has no state for ${prefixOf(settings)}, so nothing was destroyed. Check the stage and the backend.`,
    );
  }
  await compute.run("destroy", outputs);
  rmSync(path, { force: true });
  if (!options.data) {
    // The contracts stack stays too: its tables' partitions say which files are published.
    note("The buckets, the warehouse and the catalog remain. `make destroy DATA=delete` deletes them for good.");
    return EXIT.ok;
  }
  await contracts.run("destroy", outputs);
  try {
    await synthesize(project, { deleteData: true });
    // Terraform empties a bucket only if its state already says force_destroy.
    const buckets = await foundation.addresses("aws_s3_bucket");
    if (buckets.length > 0) await foundation.run("apply", {}, buckets);
    await foundation.run("destroy");
    note(`Destroyed ${prefixOf(project.settings)} and its data.`);
    return EXIT.ok;
  } finally {
    // Leaves no unguarded stacks on disk.
    await synthesize(project);
  }
}
