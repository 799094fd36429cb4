// The synthesized stacks, brought to life on loopback. Nothing here is taken from the source: only from the Terraform.
import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { GetObjectCommand, S3Client } from "@aws-sdk/client-s3";
import type { Deployment } from "@lakegate/lake/settings/deployment";
import { S3Store } from "@lakegate/lake/stores/s3-store";
import type { TaskState } from "@lakegate/stacks/workflows/states";
import type { Lakegate } from "../support/command";
import { scratch } from "../support/files";
import { missingPostgres } from "../support/postgres";
import { Authority, DEPLOYER } from "./authority";
import { type DataApi, startDataApi } from "./data-api";
import { EmrJobs } from "./emr-jobs";
import { matchesPattern } from "./event-pattern";
import { awsError, Gateway } from "./gateway";
import { GlueJobs } from "./glue-jobs";
import { Lambdas } from "./lambdas";
import { startMoto } from "./moto";
import { missingPython39 } from "./python39";
import { arn, type Call, REGION } from "./requests";
import { paged, StepFunctions } from "./step-functions";
import { createStorage, putContracts, updateContracts } from "./storage";
import { roleName, type Surroundings } from "./surroundings";
import { runTask } from "./tasks";
import { resolveStacks, type Resource } from "./terraform";

export const missingForRehearsal = (): string | undefined => missingPostgres() ?? missingPython39();

export class Cloud implements Surroundings {
  resources!: Resource[];
  deployment!: Deployment;
  gateway!: Gateway;
  redshift!: DataApi;
  stepFunctions!: StepFunctions;
  /** What was put on EventBridge. */
  readonly events: any[] = [];
  /** What was put on the dead-letter queues. */
  readonly deadLetters: { queue: string; event: object }[] = [];
  readonly authority = new Authority(() => this.resources);
  readonly lambdas = new Lambdas(this);
  readonly glueJobs = new GlueJobs(this);
  readonly emrJobs = new EmrJobs(this);
  private readonly logs: { group: string; stream: string; timestamp: number; message: string }[] = [];
  private readonly root = scratch();
  private moto?: Awaited<ReturnType<typeof startMoto>>;

  /** `lakegate` is pointed at this cloud, as it would be after `make apply`. */
  constructor(readonly lakegate: Lakegate) {}

  get endpoint(): string {
    return this.gateway.endpoint;
  }

  /** The messages sent to the alert topic. */
  get alerts(): string[] {
    return this.gateway.calls.filter(({ operation }) => operation === "Publish").map(({ input }) => input.Message);
  }

  all(type: string): any[] {
    return this.resources.filter((resource) => resource.type === type).map(({ values }) => values);
  }

  folder(): string {
    const folder = join(this.root, randomUUID());
    mkdirSync(folder);
    return folder;
  }

  environment(role: string, service: string): Record<string, string> {
    this.gateway.assume(service, role);
    const kept = Object.entries(process.env).filter(([name]) =>
      /^(AWS_(?!(DEFAULT_)?REGION)|PATH$|JAVA_|NO_PROXY$)/.test(name),
    );
    const own = { AWS_ACCESS_KEY_ID: roleName(role), AWS_ENDPOINT_URL: this.endpoint, TMPDIR: this.folder() };
    return { ...Object.fromEntries(kept), ...own };
  }

  client<T>(Client: new (config: any) => T, role = DEPLOYER): T {
    return new Client({
      endpoint: this.endpoint,
      region: REGION,
      credentials: { accessKeyId: roleName(role), secretAccessKey: "testing" },
    });
  }

  async readObject(uri: string, role = DEPLOYER): Promise<Buffer> {
    const [, Bucket, Key] = /^s3:\/\/([^/]+)\/(.*)$/s.exec(uri)!;
    const { Body } = await this.client(S3Client, role).send(new GetObjectCommand({ Bucket, Key }));
    return Buffer.from(await Body!.transformToByteArray());
  }

  async download(role: string, uri: string): Promise<string> {
    const path = join(this.folder(), basename(uri));
    writeFileSync(path, await this.readObject(uri, role));
    return path;
  }

  log(role: string, group: string, stream: string, message: string): void {
    try {
      this.gateway.require(roleName(role), [
        { action: "logs:PutLogEvents", resource: arn("logs", `log-group:${group}:log-stream:${stream}`) },
      ]);
      this.logs.push({ group, stream, timestamp: Date.now(), message });
    } catch {
      // As on AWS, the line is lost and the work goes on. The gateway has noted the denial.
    }
  }

  /** Hands an event to the targets of each rule that matches it, and says how many there were. */
  async emit(event: object): Promise<number> {
    const rules = this.all("aws_cloudwatch_event_rule").filter(
      (rule) => rule.event_pattern && matchesPattern(JSON.parse(rule.event_pattern), event),
    );
    const targets = this.all("aws_cloudwatch_event_target").filter(({ rule }) =>
      rules.some(({ name }) => name === rule),
    );
    for (const { arn, rule, dead_letter_config } of targets) {
      const context = { "aws:SourceArn": rules.find(({ name }) => name === rule).arn };
      if (this.authority.allows("events.amazonaws.com", { action: "lambda:InvokeFunction", resource: arn, context }))
        await this.invokeLater(arn, event);
      else this.bury("events.amazonaws.com", dead_letter_config.arn, event, context);
    }
    return targets.length;
  }

  /** Throws unless Scheduler could fire this schedule, under the schedule's role. Gives its target. */
  scheduled(name: string): any {
    const { target } = this.all("aws_scheduler_schedule").find((one) => one.name.includes(name));
    const action = target.arn.includes(":function:") ? "lambda:InvokeFunction" : "states:StartExecution";
    this.gateway.assume("scheduler", target.role_arn);
    this.gateway.require(roleName(target.role_arn), [
      { action, resource: target.arn },
      { action: "sqs:SendMessage", resource: target.dead_letter_config.arn },
    ]);
    return target;
  }

  /** Throws unless CloudWatch could tell the alarm's topics, which are encrypted. */
  raise({ alarm_actions }: any): void {
    for (const resource of alarm_actions) {
      const key = this.all("aws_sns_topic").find(({ arn }) => arn === resource).kms_master_key_id;
      const encrypting = ["GenerateDataKey", "Decrypt"].map((name) => ({ action: `kms:${name}`, resource: key }));
      this.gateway.require("cloudwatch.amazonaws.com", [{ action: "sns:Publish", resource }, ...encrypting]);
    }
  }

  async start(): Promise<void> {
    const [moto] = await Promise.all([startMoto(), this.synth()]);
    this.moto = moto;
    const [[key], [workgroup], [namespace]] = [
      "aws_kms_key",
      "aws_redshiftserverless_workgroup",
      "aws_redshiftserverless_namespace",
    ].map((type) => this.all(type)) as any;
    this.gateway = new Gateway(moto.endpoint, this.authority, { keyArn: key.arn, workgroupArn: workgroup.arn });
    await this.gateway.start();
    this.redshift = await startDataApi({
      readObject: (uri, role) => (this.gateway.assume("redshift", role), this.readObject(uri, role)),
      replaceObjects: async (prefix, objects, role) => {
        const [, bucket, key] = /^s3:\/\/([^/]+)\/(.*)$/s.exec(prefix)!;
        this.gateway.assume("redshift", role);
        this.gateway.require(roleName(role), [
          { action: "s3:GetEncryptionConfiguration", resource: `arn:aws:s3:::${bucket}` },
        ]);
        const store = new S3Store(this.client(S3Client, role), bucket!);
        await store.remove(key!);
        for (const [name, body] of Object.entries(objects)) await store.write(key + name, body);
      },
      workgroup: workgroup.workgroup_name,
      database: namespace.db_name,
      adminSecretArn: namespace.admin_password_secret_arn,
      copyRoleArns: namespace.iam_roles,
    });
    const machines = this.all("aws_sfn_state_machine").map(({ arn, definition, role_arn }) => ({
      arn,
      definition,
      runTask: (task: TaskState, input: unknown, signal: AbortSignal) => (
        this.gateway.assume("states", role_arn),
        runTask(this, roleName(role_arn), task, input, signal)
      ),
    }));
    this.stepFunctions = new StepFunctions(machines, (event) => this.emit(event));
    this.gateway.standIns.push(
      this.stepFunctions.handle,
      this.glueJobs.handle,
      this.dataApi,
      this.filterLogs,
      this.putEvents,
    );
    await createStorage(this);
    await putContracts(this);
    for (const { function_name, input } of this.all("aws_lambda_invocation"))
      await this.lambdas.invoke(function_name, JSON.parse(input));

    const record = join(this.lakegate.home, "deployments", `${this.deployment.prefix}.json`);
    mkdirSync(dirname(record), { recursive: true });
    writeFileSync(record, JSON.stringify(this.deployment));
    Object.assign(this.lakegate.env, {
      AWS_ENDPOINT_URL: this.endpoint,
      AWS_ACCESS_KEY_ID: DEPLOYER,
      LAKEGATE_TARGET: undefined,
    });
  }

  /** Puts the plans and the catalog's tables of the contracts as they now stand. */
  async redeploy(): Promise<void> {
    const before = this.all("aws_glue_catalog_table");
    await this.synth();
    await updateContracts(this, before);
  }

  async stop(): Promise<void> {
    await this.stepFunctions?.idle();
    this.lambdas.stop();
    this.gateway?.stop();
    this.moto?.stop();
    await this.redshift?.stop();
  }

  /** Lambda tries an event three times, and then gives it to the function's queue. */
  private async invokeLater(arn: string, event: object): Promise<void> {
    const deliver = () => this.lambdas.invoke(arn, event);
    const { role, dead_letter_config } = this.all("aws_lambda_function").find((one) => one.arn === arn);
    await deliver()
      .catch(deliver)
      .catch(deliver)
      .catch((error) => {
        this.bury(roleName(role), dead_letter_config.target_arn, event);
        throw error;
      });
  }

  private bury(caller: string, queue: string, event: object, context = {}): void {
    this.gateway.require(caller, [{ action: "sqs:SendMessage", resource: queue, context }]);
    this.deadLetters.push({ queue, event });
    const alarms = this.all("aws_cloudwatch_metric_alarm");
    this.raise(alarms.find(({ dimensions }) => queue.endsWith(`:${dimensions.QueueName}`)));
  }

  private async synth(): Promise<void> {
    const settings = join(this.lakegate.cwd, "lakegate.config.ts");
    const given = readFileSync(settings, "utf8").replace(/^export default/, "const given: any =");
    if (!given.includes("...given.aws"))
      writeFileSync(settings, `${given} export default { ...given, aws: { ...given.aws, region: "${REGION}" } };`);
    const outdir = (this.lakegate.env.CDKTF_OUTDIR = this.folder());
    const { status, stderr } = await this.lakegate.call("aws", "synth");
    if (status !== 0) throw new Error(stderr);
    ({ resources: this.resources, deployment: this.deployment } = resolveStacks(outdir));
  }

  private putEvents = ({ operation, input }: Call) => {
    if (operation !== "PutEvents") return undefined;
    this.events.push(
      ...input.Entries.map(({ DetailType, Detail }: any) => ({ type: DetailType, ...JSON.parse(Detail) })),
    );
    return { FailedEntryCount: 0, Entries: [{ EventId: randomUUID() }] };
  };

  private dataApi = ({ service, operation, input, accessKey }: Call) =>
    service === "redshift-data"
      ? this.redshift.handle(operation, input, `${accessKey === DEPLOYER ? "IAM" : "IAMR"}:${accessKey}`)
      : undefined;

  private filterLogs = ({ operation, input }: Call) => {
    if (operation !== "FilterLogEvents") return undefined;
    const inGroup = this.logs.filter(({ group }) => group === input.logGroupName);
    if (inGroup.length === 0 && !this.all("aws_cloudwatch_log_group").some(({ name }) => name === input.logGroupName)) {
      throw awsError("ResourceNotFoundException", input.logGroupName);
    }
    const term = JSON.parse(input.filterPattern ?? '""');
    const found = inGroup.filter(
      ({ stream, message }) => stream.startsWith(input.logStreamNamePrefix ?? "") && message.includes(term),
    );
    const { page, next } = paged(found, input.nextToken);
    return { events: page.map(({ stream, ...event }) => ({ ...event, logStreamName: stream })), nextToken: next };
  };
}
