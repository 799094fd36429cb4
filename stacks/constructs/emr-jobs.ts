import { CloudwatchLogGroup } from "@cdktf/provider-aws/lib/cloudwatch-log-group";
import { Construct } from "constructs";
import type { Asset, Assets } from "../assets";
import { allow, type Grant, type Grants } from "../grants";
import type { EmrJob, EmrJobName, SharedEmrJob } from "../workflows/emr";
import { EmrApplication, type EmrApplicationProps, EXECUTORS, WORKER_CPUS } from "./emr-application";
import { LOG_DAYS } from "./handler-function";
import { JobCode } from "./job-code";
import { ServiceRole } from "./service-role";

/** Apart from Glue's, as two resources must not own one object. */
const CODE = "emr-jobs/";

/** From the image. There is no way to the internet, so nothing can be fetched. */
const ICEBERG_JAR = "/usr/share/aws/iceberg/lib/iceberg-spark3-runtime.jar";

const SPARK = {
  "spark.driver.cores": WORKER_CPUS,
  "spark.driver.memory": "7g",
  "spark.executor.cores": WORKER_CPUS,
  "spark.executor.memory": "7g",
  "spark.executor.instances": 1,
  "spark.dynamicAllocation.initialExecutors": 1,
  "spark.dynamicAllocation.maxExecutors": EXECUTORS,
};

export interface EmrJobsProps {
  may: Grants;
  assets: Assets;
  access: Record<SharedEmrJob, Grant[]>;
  maxCpus: number;
  databaseNetwork: EmrApplicationProps["network"];
}

/** The EMR Serverless applications, and each script of `emr-jobs/`. */
export class EmrJobs extends Construct {
  readonly jobs: Record<EmrJobName, EmrJob>;
  readonly logGroup: string;
  private readonly applications: Record<EmrJobName, EmrApplication>;

  constructor(
    scope: Construct,
    id: string,
    private readonly props: EmrJobsProps,
  ) {
    super(scope, id);
    const { may, assets, access, maxCpus, databaseNetwork: network } = props;
    const { names } = may;
    const shared = new EmrApplication(this, "application", { name: names.prefix, maxCpus });
    // In a VPC a job reaches only what that network does, so no other job is put there.
    const inNetwork = network && new EmrApplication(this, "networked", { name: names.of("extract"), maxCpus, network });
    this.applications = { lakehouse: shared, upkeep: shared, stream: shared, extract: inNetwork ?? shared };
    this.logGroup = new CloudwatchLogGroup(this, "logs", {
      name: `/aws/emr-serverless/${names.prefix}`,
      retentionInDays: LOG_DAYS,
    }).name;
    const jobKit = this.upload("zip", assets.jobKitZip);
    const withRole = (script: SharedEmrJob): EmrJob => ({
      roleArn: this.role(script, access[script]).arn,
      ...this.job(script, jobKit),
    });
    const drivers = assets.drivers.map((jar, index) => this.upload(`driver-${index}`, jar));
    this.jobs = {
      lakehouse: withRole("lakehouse"),
      upkeep: withRole("upkeep"),
      stream: withRole("stream"),
      extract: this.job("extract", jobKit, drivers),
    };
  }

  /** What a workflow needs in order to start the application, and to run a job as one of these roles and wait for it. */
  mayRun(script: EmrJobName, roleArns = [this.jobs[script].roleArn ?? []].flat()): Grant {
    if (roleArns.length === 0) return [];
    const { arn } = this.applications[script];
    return [
      ...allow(["emr-serverless:StartApplication", "emr-serverless:StartJobRun"], [arn]),
      ...allow(["emr-serverless:GetJobRun", "emr-serverless:CancelJobRun"], [`${arn}/jobruns/*`]),
      ...allow(["iam:PassRole"], roleArns, {
        StringEquals: { "iam:PassedToService": "emr-serverless.amazonaws.com" },
      }),
      // Step Functions learns of a job's end through a rule of its own.
      ...allow(
        ["events:PutRule", "events:PutTargets", "events:DescribeRule"],
        [this.props.may.names.arn("events", "rule/StepFunctionsGetEventsForEMRServerlessJobRule")],
      ),
    ];
  }

  /** A job's role: these rights, its logs and its code. */
  role(name: string, grants: Grant[]): ServiceRole {
    const { may } = this.props;
    const { names } = may;
    const writing = ["CreateLogGroup", "CreateLogStream", "DescribeLogStreams", "PutLogEvents"];
    return new ServiceRole(this, `${name}-access`, {
      name: names.of(`${name}-job`),
      services: ["emr-serverless"],
      grants: [
        ...grants,
        may.read("artifacts", CODE),
        allow(
          writing.map((action) => `logs:${action}`),
          [names.arn("logs", `log-group:${this.logGroup}:*`)],
        ),
        // EMR looks for the group among all of them before it starts a job.
        allow(["logs:DescribeLogGroups"], [names.arn("logs", "*")]),
      ],
    });
  }

  private upload(id: string, asset: Asset): string {
    return new JobCode(this, `${id}-code`, { names: this.props.may.names, prefix: CODE, asset }).uri;
  }

  private job(script: EmrJobName, jobKit: string, jars: string[] = []): EmrJob {
    const { region } = this.props.may.names;
    const settings = {
      "spark.jars": [ICEBERG_JAR, ...jars].join(","),
      ...SPARK,
      "spark.submit.pyFiles": jobKit,
      // boto3 reads only this variable, which EMR does not set.
      "spark.emr-serverless.driverEnv.AWS_DEFAULT_REGION": region,
      "spark.executorEnv.AWS_DEFAULT_REGION": region,
    };
    return {
      applicationId: this.applications[script].id,
      entryPoint: this.upload(script, this.props.assets.scripts[script]),
      sparkParameters: Object.entries(settings)
        .map(([key, value]) => `--conf ${key}=${value}`)
        .join(" "),
      logGroup: this.logGroup,
    };
  }
}
