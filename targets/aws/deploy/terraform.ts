import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type FoundationOutput, type StackName, standInFor } from "@lakegate/stacks/lake-stack";
import { cacheFolder } from "../../cache";
import { notify } from "../../notices";

export type Outputs = Record<string, unknown>;

export interface Managed {
  address: string;
  id: string;
}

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
    private readonly region: string,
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

  /** Fills the stack's variables from the foundation's outputs. Only an apply needs them to be real. */
  private variables(command: string, foundation: Outputs): string[] {
    const { variable = {} } = JSON.parse(readFileSync(join(this.folder, "cdk.tf.json"), "utf8")) as {
      variable?: object;
    };
    return (Object.keys(variable) as FoundationOutput[]).map((name) => {
      const value = typeof foundation[name] === "string" ? foundation[name] : "";
      if (value === "" && command === "apply")
        throw new Error(`The foundation has no output ${name}, which the ${this.stack} stack needs. Apply again.`);
      return `-var=${name}=${value || standInFor(name, this.region)}`;
    });
  }

  async run(command: "plan" | "apply" | "destroy", foundation: Outputs = {}, targets: string[] = []): Promise<void> {
    notify(`terraform ${command}: the ${this.stack} stack`);
    const approval = command === "plan" ? [] : ["-auto-approve"];
    const only = targets.map((address) => `-target=${address}`);
    await this.call([command, "-input=false", ...approval, ...this.variables(command, foundation), ...only], "inherit");
  }

  /** Those of the resources that an apply would change or remove. */
  async changing(resources: Managed[], foundation: Outputs): Promise<Managed[]> {
    if (resources.length === 0) return [];
    const only = resources.map(({ address }) => `-target=${address}`);
    const text = await this.call(
      ["plan", "-input=false", "-json", ...this.variables("plan", foundation), ...only],
      "pipe",
    );
    const changed = text
      .trim()
      .split("\n")
      .flatMap((line) => {
        const { type, change } = JSON.parse(line) as { type: string; change?: { resource: { addr: string } } };
        return type === "planned_change" ? [change?.resource.addr] : [];
      });
    return resources.filter(({ address }) => changed.includes(address));
  }

  /** None before the first apply. */
  async outputs(): Promise<Outputs> {
    const outputs = JSON.parse(await this.call(["output", "-json"], "pipe")) as Record<string, { value: unknown }>;
    return Object.fromEntries(Object.entries(outputs).map(([name, { value }]) => [name, value]));
  }

  /** The resources in the state, of one type or of all. `state list` would fail where there is no state. */
  async resources(type?: string): Promise<Managed[]> {
    const text = await this.call(["state", "pull"], "pipe");
    const { resources = [] } = JSON.parse(text.trim() || "{}") as {
      resources?: { mode: string; type: string; name: string; instances?: { attributes: { id: string } }[] }[];
    };
    return resources
      .filter((one) => one.mode === "managed" && one.type === (type ?? one.type))
      .map((one) => ({ address: `${one.type}.${one.name}`, id: one.instances?.[0]?.attributes.id ?? "" }));
  }
}
