import { CloudwatchLogGroup } from "@cdktf/provider-aws/lib/cloudwatch-log-group";
import { EmrserverlessApplication } from "@cdktf/provider-aws/lib/emrserverless-application";
import { Construct } from "constructs";
import type { Assets } from "../assets";
import { allow, type Grant, type Grants } from "../grants";
import { EMR_JOBS, EMR_MINUTES, type EmrJob, type EmrJobName } from "../workflows/emr";
import { LOG_DAYS } from "./handler-function";
import { JobCode } from "./job-code";
import { ServiceRole } from "./service-role";

/** Apart from Glue's, as two resources must not own one object. */
const CODE = "emr-jobs/";

const WORKER_CPUS = 2;
const EXECUTORS = 3;
/** The most that one job takes: its driver and its executors. */
const JOB_CPUS = WORKER_CPUS * (1 + EXECUTORS);

const SPARK = {
  // From the image. There is no way to the internet, so nothing can be fetched.
  "spark.jars": "/usr/share/aws/iceberg/lib/iceberg-spark3-runtime.jar",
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
  access: Record<EmrJobName, Grant[]>;
  maxCpus: number;
}

/** The EMR Serverless application, and each script of `emr-jobs/` with its own role. */
export class EmrJobs extends Construct {
  readonly jobs: Record<EmrJobName, EmrJob>;
  readonly logGroup: string;
  private readonly application: EmrserverlessApplication;

  constructor(
    scope: Construct,
    id: string,
    private readonly props: EmrJobsProps,
  ) {
    super(scope, id);
    const { may, assets, maxCpus } = props;
    const { names } = may;
    this.application = new EmrserverlessApplication(this, "application", {
      name: names.prefix,
      type: "spark",
      releaseLabel: "emr-7.13.0",
      // Memory is set so that vCPUs are the limit that is met first.
      maximumCapacity: { cpu: `${maxCpus} vCPU`, memory: `${maxCpus * 8} GB` },
      // A job that finds no room would fail, so those that cannot have all of theirs wait in the queue.
      schedulerConfiguration: {
        maxConcurrentRuns: Math.min(Math.floor(maxCpus / JOB_CPUS), 1000),
        queueTimeoutMinutes: EMR_MINUTES.queued,
      },
      autoStartConfiguration: { enabled: true },
      // No workflow stops it: only EMR knows that no other run is using it.
      autoStopConfiguration: { enabled: true, idleTimeoutMinutes: 5 },
    });
    this.logGroup = new CloudwatchLogGroup(this, "logs", {
      name: `/aws/emr-serverless/${names.prefix}`,
      retentionInDays: LOG_DAYS,
    }).name;
    const jobKit = new JobCode(this, "zip-code", { names, prefix: CODE, asset: assets.jobKitZip }).uri;
    const jobs = EMR_JOBS.map((script) => [script, this.job(script, jobKit)]);
    this.jobs = Object.fromEntries(jobs) as EmrJobs["jobs"];
  }

  /** What a workflow needs in order to start the application, and to run a job and wait for it. */
  mayRun(script: EmrJobName): Grant {
    const { arn } = this.application;
    return [
      ...allow(["emr-serverless:StartApplication", "emr-serverless:StartJobRun"], [arn]),
      ...allow(["emr-serverless:GetJobRun", "emr-serverless:CancelJobRun"], [`${arn}/jobruns/*`]),
      ...allow(["iam:PassRole"], [this.jobs[script].roleArn], {
        StringEquals: { "iam:PassedToService": "emr-serverless.amazonaws.com" },
      }),
      // Step Functions learns of a job's end through a rule of its own.
      ...allow(
        ["events:PutRule", "events:PutTargets", "events:DescribeRule"],
        [this.props.may.names.arn("events", "rule/StepFunctionsGetEventsForEMRServerlessJobRule")],
      ),
    ];
  }

  private job(script: EmrJobName, jobKit: string): EmrJob {
    const { may, assets, access } = this.props;
    const { names } = may;
    const writing = ["CreateLogGroup", "CreateLogStream", "DescribeLogStreams", "PutLogEvents"];
    const role = new ServiceRole(this, `${script}-access`, {
      name: names.of(`${script}-job`),
      services: ["emr-serverless"],
      grants: [
        ...access[script],
        may.read("artifacts", CODE),
        allow(
          writing.map((action) => `logs:${action}`),
          [names.arn("logs", `log-group:${this.logGroup}:*`)],
        ),
        // EMR looks for the group among all of them before it starts a job.
        allow(["logs:DescribeLogGroups"], [names.arn("logs", "*")]),
      ],
    });
    const settings = Object.entries({ ...SPARK, "spark.submit.pyFiles": jobKit });
    return {
      applicationId: this.application.id,
      roleArn: role.arn,
      entryPoint: new JobCode(this, `${script}-code`, { names, prefix: CODE, asset: assets.scripts[script] }).uri,
      sparkParameters: settings.map(([key, value]) => `--conf ${key}=${value}`).join(" "),
      logGroup: this.logGroup,
    };
  }
}
