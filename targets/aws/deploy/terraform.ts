import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { StackName } from "@lakegate/stacks/lake-stack";
import { cacheFolder } from "../../cache";
import { notify } from "../../notices";

export type Outputs = Record<string, unknown>;

function environment(): NodeJS.ProcessEnv {
  // The three stacks share one copy of a very large provider.
  const plugins = process.env.TF_PLUGIN_CACHE_DIR || join(cacheFolder(), "terraform-plugins");
  mkdirSync(plugins, { recursive: true });
  return { ...process.env, CHECKPOINT_DISABLE: "1", TF_IN_AUTOMATION: "1", TF_PLUGIN_CACHE_DIR: plugins };
}

export function requireTerraform(): void {
  if (spawnSync("terraform", ["version"], { env: environment(), stdio: "ignore" }).error) {
    throw new Error("There is no terraform on the PATH. Install Terraform 1.10 or later.");
  }
}

/** Terraform, in the folder of one synthesized stack. */
export class Terraform {
  private readonly folder: string;

  constructor(
    outdir: string,
    readonly stack: StackName,
  ) {
    this.folder = join(outdir, "stacks", stack);
  }

  private async call(args: string[], output: "inherit" | "pipe"): Promise<string> {
    const child = spawn("terraform", args, {
      cwd: this.folder,
      env: environment(),
      stdio: ["ignore", output, "inherit"],
    });
    let text = "";
    child.stdout?.setEncoding("utf8").on("data", (chunk: string) => (text += chunk));
    // Ctrl-C reaches Terraform too, which must be left to save its state. A second signal would stop it at once.
    const wait = (): void => notify("Waiting for Terraform to stop.");
    const passOn = (): boolean => child.kill("SIGTERM");
    process.on("SIGINT", wait).on("SIGTERM", passOn);
    try {
      const [status] = (await once(child, "close")) as [number | null];
      if (status === 0) return text;
      throw new Error(`terraform ${args[0]} failed in the ${this.stack} stack. Mend the cause above and run it again.`);
    } finally {
      process.off("SIGINT", wait).off("SIGTERM", passOn);
    }
  }

  /** `-reconfigure`, as one folder serves every stage, and one stage's state must never be copied to another's. */
  async init(): Promise<void> {
    notify(`Preparing the ${this.stack} stack.`);
    await this.call(["init", "-input=false", "-reconfigure"], "pipe");
  }

  /** Fills the stack's variables from the foundation's outputs, as far as there are any. */
  async run(command: "plan" | "apply" | "destroy", foundation: Outputs = {}, targets: string[] = []): Promise<void> {
    notify(`terraform ${command}: the ${this.stack} stack`);
    const { variable = {} } = JSON.parse(readFileSync(join(this.folder, "cdk.tf.json"), "utf8")) as {
      variable?: object;
    };
    const known = (name: string): boolean => typeof foundation[name] === "string" && foundation[name] !== "";
    const missing = Object.keys(variable).find((name) => !known(name));
    if (missing && command === "apply") {
      throw new Error(`The foundation has no output ${missing}, which the ${this.stack} stack needs. Apply again.`);
    }
    const variables = Object.keys(variable)
      .filter(known)
      .map((name) => `-var=${name}=${foundation[name] as string}`);
    const approval = command === "plan" ? [] : ["-auto-approve"];
    const only = targets.map((address) => `-target=${address}`);
    await this.call([command, "-input=false", ...approval, ...variables, ...only], "inherit");
  }

  /** None before the first apply. */
  async outputs(): Promise<Outputs> {
    const outputs = JSON.parse(await this.call(["output", "-json"], "pipe")) as Record<string, { value: unknown }>;
    return Object.fromEntries(Object.entries(outputs).map(([name, { value }]) => [name, value]));
  }

  /** The addresses in the state of one type of resource, or of all. `state list` would fail where there is no state. */
  async addresses(type?: string): Promise<string[]> {
    const text = await this.call(["state", "pull"], "pipe");
    const { resources = [] } = JSON.parse(text.trim() || "{}") as {
      resources?: { mode: string; type: string; name: string }[];
    };
    return resources
      .filter((one) => one.mode === "managed" && one.type === (type ?? one.type))
      .map((one) => `${one.type}.${one.name}`);
  }
}
