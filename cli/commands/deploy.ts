import * as deploy from "@lakegate/client/deploy";
import { EXIT } from "../exit";
import { note } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";
import { contractCheck } from "./contract-check";

export async function synth(options: GlobalOptions): Promise<number> {
  note(`Wrote the stacks to ${await deploy.synth(await openSession(options))}.`);
  return EXIT.ok;
}

export async function initStacks(options: GlobalOptions): Promise<number> {
  await deploy.initStacks(await openSession(options));
  return EXIT.ok;
}

export async function plan(options: GlobalOptions): Promise<number> {
  await deploy.plan(await openSession(options));
  return EXIT.ok;
}

export async function apply(options: GlobalOptions): Promise<number> {
  const contractsHold = async (): Promise<boolean> =>
    (await contractCheck({ target: "aws", deploying: true })) === EXIT.ok;
  return (await deploy.apply(await openSession(options), contractsHold)) ? EXIT.ok : EXIT.usage;
}

export async function destroy(options: GlobalOptions & { data?: boolean }): Promise<number> {
  await deploy.destroy(await openSession(options), options);
  return EXIT.ok;
}
