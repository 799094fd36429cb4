// Names follow from the settings and the account, so a stack can be planned before the one it rests on exists.
import type { Settings } from "@lakegate/lake/settings/settings";
import type { Zone } from "@lakegate/lake/stores/zones";

export const prefixOf = ({ name, stage }: Pick<Settings, "name" | "stage">): string => `${name}-${stage}`;

export class Names {
  readonly prefix: string;
  readonly region: string;
  readonly warehouseDatabase = "lakegate";

  constructor(
    settings: Settings,
    readonly account: string,
  ) {
    this.prefix = prefixOf(settings);
    this.region = settings.aws.region;
  }

  of(part: string): string {
    return `${this.prefix}-${part}`;
  }

  arn(service: string, resource: string): string {
    return `arn:aws:${service}:${this.region}:${this.account}:${resource}`;
  }

  /** Bucket names are shared by all accounts. */
  bucket(zone: Zone): string {
    return `${this.of(zone)}-${this.account}`;
  }

  bucketArn(zone: Zone): string {
    return `arn:aws:s3:::${this.bucket(zone)}`;
  }

  /** Athena needs quotes around a name with a hyphen. */
  get glueDatabase(): string {
    return this.prefix.replaceAll("-", "_");
  }

  get alertTopicArn(): string {
    return this.arn("sns", this.of("alerts"));
  }

  get stateMachineArn(): string {
    return this.arn("states", `stateMachine:${this.of("pipeline")}`);
  }

  get replayMachineArn(): string {
    return this.arn("states", `stateMachine:${this.of("replay")}`);
  }

  executionsArn(machine: "pipeline" | "replay" | "stream"): string {
    return this.arn("states", `execution:${this.of(machine)}:*`);
  }

  roleArn(part: string): string {
    return `arn:aws:iam::${this.account}:role/${this.of(part)}`;
  }

  get copyRoleArn(): string {
    return this.roleArn("copy");
  }
}
