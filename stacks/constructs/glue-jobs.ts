import { GlueJob, type GlueJobConfig } from "@cdktf/provider-aws/lib/glue-job";
import { Construct } from "constructs";
import type { Asset, Assets } from "../assets";
import type { Grant, Grants } from "../grants";
import type { GlueJobName } from "../workflows/pipeline";
import { JobCode } from "./job-code";
import { ServiceRole } from "./service-role";

const CODE = "jobs/";

/** Each ends before the workflow stops waiting for it, so that a retry never overlaps the run before it. */
const LIMITS: Record<GlueJobName, { minutes: number; runs: number }> = {
  ingest_raw: { minutes: 45, runs: 12 },
  transform: { minutes: 160, runs: 4 },
  load_redshift: { minutes: 100, runs: 12 },
};

export interface GlueJobsProps {
  may: Grants;
  assets: Assets;
  access: Record<GlueJobName, Grant[]>;
}

/** The pipeline's jobs, each with its own role. None is in the VPC: they need the internet or no network at all. */
export class GlueJobs extends Construct {
  readonly jobs: Record<GlueJobName, { name: string; arn: string; roleName: string }>;

  constructor(
    scope: Construct,
    id: string,
    private readonly props: GlueJobsProps,
  ) {
    super(scope, id);
    const { jobKitWheel, jobKitZip, pythonShellPins } = props.assets;
    const shell = {
      maxCapacity: 0.0625,
      defaultArguments: {
        "library-set": "analytics",
        "--extra-py-files": this.upload("wheel", jobKitWheel),
        // Glue's own boto3 is older than Redshift Serverless.
        "--additional-python-modules": pythonShellPins.join(","),
      },
    };
    const spark = {
      glueVersion: "5.1",
      workerType: "G.1X",
      numberOfWorkers: 4,
      defaultArguments: {
        "--extra-py-files": this.upload("zip", jobKitZip),
        "--job-bookmark-option": "job-bookmark-disable",
      },
    };
    this.jobs = {
      ingest_raw: this.job("ingest_raw", "pythonshell", shell),
      transform: this.job("transform", "glueetl", spark),
      load_redshift: this.job("load_redshift", "pythonshell", shell),
    };
  }

  private upload(id: string, asset: Asset): string {
    return new JobCode(this, `${id}-code`, { names: this.props.may.names, prefix: CODE, asset }).uri;
  }

  private job(
    script: GlueJobName,
    kind: "pythonshell" | "glueetl",
    config: Partial<GlueJobConfig>,
  ): GlueJobs["jobs"][GlueJobName] {
    const { may, assets, access } = this.props;
    const role = new ServiceRole(this, `${script}-access`, {
      name: may.names.of(`${script.replaceAll("_", "-")}-job`),
      services: ["glue"],
      grants: [...access[script], may.read("artifacts", CODE), may.glueLogs()],
    });
    const { name, arn } = new GlueJob(this, script, {
      ...config,
      name: may.names.of(script.replaceAll("_", "-")),
      roleArn: role.arn,
      command: {
        name: kind,
        // To a Python shell job, "3" means 3.6.
        pythonVersion: kind === "pythonshell" ? "3.9" : "3",
        scriptLocation: this.upload(script, assets.scripts[script]),
      },
      timeout: LIMITS[script].minutes,
      executionProperty: { maxConcurrentRuns: LIMITS[script].runs },
      // The workflow waits for room and retries. Time in Glue's queue would count against the task's time-out.
      jobRunQueuingEnabled: false,
      maxRetries: 0,
      dependsOn: [role.policy],
    });
    return { name, arn, roleName: role.name };
  }
}
