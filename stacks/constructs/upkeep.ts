import { SchedulerSchedule } from "@cdktf/provider-aws/lib/scheduler-schedule";
import { Construct } from "constructs";
import type { UpkeepHandlerName, UpkeepRequest } from "../../lake/upkeep";
import { allow } from "../grants";
import type { Names } from "../names";
import { upkeepWorkflow } from "../workflows/upkeep";
import { Alarm } from "./alarm";
import { DeadLetters } from "./dead-letters";
import type { EmrJobs } from "./emr-jobs";
import { ServiceRole } from "./service-role";
import { StateMachine } from "./state-machine";

export interface UpkeepProps {
  names: Names;
  /** ARNs. */
  steps: Record<UpkeepHandlerName, string>;
  emr: EmrJobs;
  keepSnapshotsDays: number;
}

/** The upkeep workflow and its weekly schedule. Where there is no Iceberg table, it starts no Spark. */
export class Upkeep extends Construct {
  readonly machineArn: string;

  constructor(scope: Construct, id: string, { names, steps, emr, keepSnapshotsDays }: UpkeepProps) {
    super(scope, id);
    this.machineArn = new StateMachine(this, "workflow", {
      names,
      name: "upkeep",
      workflow: upkeepWorkflow({ functions: steps, job: emr.jobs.upkeep }),
      grants: [allow(["lambda:InvokeFunction"], Object.values(steps)), emr.mayRun("upkeep")],
    }).arn;
    new Alarm(this, "failed", {
      names,
      name: "upkeep-failed",
      description: "Upkeep of the Iceberg tables failed. `lakegate upkeep` runs it again, and says why if it fails.",
      namespace: "AWS/States",
      metric: "ExecutionsFailed",
      dimensions: { StateMachineArn: this.machineArn },
    });

    const deadLetters = new DeadLetters(this, "dead-letters", { names, source: "upkeep" });
    const role = new ServiceRole(this, "access", {
      name: names.of("upkeep-scheduler"),
      services: ["scheduler"],
      grants: [allow(["states:StartExecution"], [this.machineArn]), deadLetters.send],
    });
    const request: UpkeepRequest = { keepSnapshotsDays };
    new SchedulerSchedule(this, "schedule", {
      name: names.of("upkeep"),
      scheduleExpression: "cron(0 3 ? * SUN *)",
      scheduleExpressionTimezone: "UTC",
      flexibleTimeWindow: { mode: "OFF" },
      target: {
        arn: this.machineArn,
        roleArn: role.arn,
        input: JSON.stringify(request),
        retryPolicy: { maximumRetryAttempts: 10, maximumEventAgeInSeconds: 6 * 3600 },
        deadLetterConfig: { arn: deadLetters.arn },
      },
      dependsOn: [role.policy],
    });
  }
}
