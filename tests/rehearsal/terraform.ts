// Reads synthesized stacks as Terraform would know them after an apply.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Deployment } from "@lakegate/lake/settings/deployment";

export const ACCOUNT = "123456789012";
const UUID = "11111111-2222-3333-4444-555555555555";

export interface Resource {
  type: string;
  name: string;
  values: any;
}

/** The attributes that AWS gives a resource. */
function computed(type: string, name: string, values: any, region: string): object {
  const arn = (service: string, resource: string) => `arn:aws:${service}:${region}:${ACCOUNT}:${resource}`;
  const named = (service: string, kind: string, id = values.name) => ({ id, arn: arn(service, `${kind}${id}`) });
  const byArn = (service: string, kind: string) => ({ arn: named(service, kind).arn, id: named(service, kind).arn });
  const url = `https://sqs.${region}.amazonaws.com/${ACCOUNT}/${values.name}`;
  const attributes: Record<string, object> = {
    aws_athena_workgroup: named("athena", "workgroup/"),
    aws_cloudwatch_event_rule: named("events", "rule/"),
    aws_cloudwatch_log_group: named("logs", "log-group:"),
    aws_emrserverless_application: named("emr-serverless", "/applications/", "00example"),
    aws_glue_catalog_database: named("glue", "database/"),
    aws_glue_catalog_table: named("glue", `table/${values.database_name}/`),
    aws_glue_data_quality_ruleset: named("glue", "dataQualityRuleset/"),
    aws_glue_job: named("glue", "job/"),
    aws_iam_policy: { id: values.name, arn: `arn:aws:iam::${ACCOUNT}:policy/${values.name}` },
    aws_iam_role: { id: values.name, arn: `arn:aws:iam::${ACCOUNT}:role/${values.name}` },
    aws_kms_key: { ...named("kms", "key/", UUID), key_id: UUID },
    aws_lambda_function: named("lambda", "function:", values.function_name),
    aws_redshiftserverless_namespace: {
      id: values.namespace_name,
      arn: arn("redshift-serverless", `namespace/${UUID}`),
      admin_password_secret_arn: arn(
        "secretsmanager",
        `secret:redshift!${values.namespace_name}-${values.admin_username}-AbCdEf`,
      ),
    },
    aws_redshiftserverless_workgroup: {
      id: values.workgroup_name,
      arn: arn("redshift-serverless", `workgroup/${UUID}`),
    },
    aws_s3_bucket: { id: values.bucket, arn: `arn:aws:s3:::${values.bucket}` },
    aws_scheduler_schedule: named("scheduler", "schedule/default/"),
    aws_sfn_state_machine: byArn("states", "stateMachine:"),
    aws_sns_topic: byArn("sns", ""),
    aws_sqs_queue: { ...named("sqs", ""), id: url, url },
  };
  return attributes[type] ?? { id: name };
}

function resolveStack(folder: string, variables: Record<string, unknown>) {
  const stack = JSON.parse(readFileSync(join(folder, "cdk.tf.json"), "utf8"));
  const { region } = stack.provider.aws[0];
  const done = new Map<object, any>();

  function resource(type: string, name: string): any {
    const block = stack.resource?.[type]?.[name];
    if (!block) return undefined;
    if (done.get(block) === null) throw new Error(`${type}.${name} depends on itself.`);
    if (done.has(block)) return done.get(block);
    done.set(block, null);
    const { depends_on, lifecycle, ...rest } = block;
    delete rest["//"];
    for (const address of depends_on ?? []) {
      const [otherType, otherName] = address.split(".");
      if (!resource(otherType, otherName)) throw new Error(`${type}.${name} depends on ${address}, which is unknown.`);
    }
    const values = { ...walk(rest), ...(depends_on && { depends_on }), ...(lifecycle && { lifecycle }) };
    const file = { aws_lambda_function: "filename", aws_s3_object: "source" }[type];
    if (file && values[file]) {
      values[file] = resolve(folder, values[file]);
      if (!existsSync(values[file])) throw new Error(`${type}.${name} names ${values[file]}, which is missing.`);
    }
    done.set(block, { ...values, ...computed(type, name, values, region) });
    return done.get(block);
  }

  function lookUp(expression: string): unknown {
    const zone = /^element\(data\.aws_availability_zones\.([\w-]+)\.zone_ids, (\d)\)$/.exec(expression);
    if (zone) return stack.data.aws_availability_zones[zone[1]!] && `${region}-az${Number(zone[2]) + 1}`;
    const caller = /^data\.aws_caller_identity\.([\w-]+)\.account_id$/.exec(expression);
    if (caller) return stack.data.aws_caller_identity[caller[1]!] && ACCOUNT;
    if (/^data\.aws_subnet\.[\w-]+\.vpc_id$/.test(expression)) return "vpc-0a";
    const variable = /^var\.(\w+)$/.exec(expression)?.[1];
    if (variable) return stack.variable?.[variable] && variables[variable];
    const attribute = /^(\w+)\.([\w-]+)\.(\w+)$/.exec(expression);
    return attribute ? resource(attribute[1]!, attribute[2]!)?.[attribute[3]!] : undefined;
  }

  function template(text: string): string {
    return text.replace(/\$\$\{|%%\{|\$\{([^}]*)\}|[$%]\{/g, (match, expression?: string) => {
      if (match === "$${" || match === "%%{") return match.slice(1);
      const value = expression === undefined ? undefined : lookUp(expression);
      if (typeof value !== "string") throw new Error(`${folder}: Terraform could not resolve ${match}`);
      return value;
    });
  }

  function walk(value: any): any {
    if (typeof value === "string") return template(value);
    if (Array.isArray(value)) return value.map(walk);
    if (value === null || typeof value !== "object") return value;
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [template(key), walk(inner)]));
  }

  const resources = Object.entries<object>(stack.resource ?? {}).flatMap(([type, blocks]) =>
    Object.keys(blocks).map((name): Resource => ({ type, name, values: resource(type, name) })),
  );
  const outputs = Object.entries<any>(stack.output ?? {}).map(([name, { value }]) => [name, walk(value)]);
  return { resources, outputs: Object.fromEntries(outputs) };
}

export function resolveStacks(outdir: string): { resources: Resource[]; deployment: Deployment } {
  const foundation = resolveStack(join(outdir, "stacks/foundation"), {});
  const contracts = resolveStack(join(outdir, "stacks/contracts"), foundation.outputs);
  const compute = resolveStack(join(outdir, "stacks/compute"), foundation.outputs);
  return {
    resources: [foundation, contracts, compute].flatMap(({ resources }) => resources),
    deployment: compute.outputs.deployment,
  };
}
