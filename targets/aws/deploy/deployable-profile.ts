import { type ExtractionPlan, secretsOf } from "@lakegate/contracts/extraction/plan";
import type { Settings } from "@lakegate/lake/settings/settings";
import { UsageError } from "@lakegate/lake/usage-error";
import { prefixOf } from "@lakegate/stacks/names";

function obstacle(plan: ExtractionPlan, settings: Settings): string | undefined {
  const { source } = plan.extract;
  const { warehouse, namespace } = plan.load;
  const secret = secretsOf(plan).find((name) => !name.startsWith("arn:"));
  if (secret) {
    const key = secret === plan.hashKey ? "hash-key" : "extract.secret";
    return `a job there cannot read ${secret}. Store it in Secrets Manager, and set ${key} to its ARN`;
  }
  if (warehouse !== null && !warehouse.startsWith("s3://"))
    return `a job there cannot write ${warehouse}. Remove load.iceberg.warehouse, or give an s3:// address`;
  if (source.kind === "files" && !source.path.startsWith("s3://"))
    return `a job there cannot read ${source.path}. Set extract.files.path to an s3:// address`;
  if (source.kind === "jdbc" && !settings.aws.databaseNetwork)
    return "a job there has no way to the database. Set aws.databaseNetwork to { subnetIds, securityGroupIds }";
  if (namespace === prefixOf(settings).replaceAll("-", "_"))
    return `${namespace} is the database of the contracts. Give load.iceberg.table another namespace`;
  const [, dayOfMonth, dayOfWeek] = /^cron\(\S+ \S+ (\S+) \S+ (\S+)/.exec(plan.schedule ?? "") ?? [];
  if (dayOfMonth !== undefined && (dayOfMonth === "?") === (dayOfWeek === "?"))
    return `its schedule needs ? in exactly one of the two day fields, as in cron(0 6 * * ? *)`;
  if (/^rate\(0+ /.test(plan.schedule ?? "")) return "its schedule needs a rate above 0";
  return undefined;
}

/** Refuses a profile that would deploy, and then fail on every run. */
export function requireDeployable(plan: ExtractionPlan, settings: Settings): void {
  const found = obstacle(plan, settings);
  if (found === undefined) return;
  throw new UsageError(
    `The profile of ${plan.name} cannot run on AWS: ${found}. To keep it local, move it out of ${settings.profiles}/.`,
  );
}
