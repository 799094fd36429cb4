import { SchedulerSchedule, type SchedulerScheduleTargetRetryPolicy } from "@cdktf/provider-aws/lib/scheduler-schedule";
import type { ITerraformDependable } from "cdktf";
import type { Construct } from "constructs";
import { allow } from "../grants";
import type { DeadLetters } from "./dead-letters";
import { ServiceRole } from "./service-role";

export interface SchedulerProps {
  roleName: string;
  starts: "function" | "workflow";
  arn: string;
  deadLetters: DeadLetters;
}

export interface ScheduleProps {
  name: string;
  /** `cron(…)`, in UTC, or `rate(…)`. */
  when: string;
  input: object;
  retry: SchedulerScheduleTargetRetryPolicy;
  state?: "ENABLED" | "DISABLED";
  dependsOn?: ITerraformDependable[];
}

const START = { function: "lambda:InvokeFunction", workflow: "states:StartExecution" };

export function retriedFor(hours: number): SchedulerScheduleTargetRetryPolicy {
  return { maximumRetryAttempts: 10, maximumEventAgeInSeconds: hours * 3600 };
}

/** A role that may start one target, and the schedules that do so. They are all made in `scope` itself. */
export class Scheduler {
  private readonly role: ServiceRole;

  constructor(
    private readonly scope: Construct,
    private readonly props: SchedulerProps,
  ) {
    const { roleName, starts, arn, deadLetters } = props;
    const grants = [allow([START[starts]], [arn]), deadLetters.send];
    this.role = new ServiceRole(scope, "access", { name: roleName, services: ["scheduler"], grants });
  }

  add(id: string, { name, when, input, retry, state, dependsOn = [] }: ScheduleProps): void {
    new SchedulerSchedule(this.scope, id, {
      name,
      state,
      scheduleExpression: when,
      scheduleExpressionTimezone: "UTC",
      flexibleTimeWindow: { mode: "OFF" },
      target: {
        arn: this.props.arn,
        roleArn: this.role.arn,
        // Terraform's jsonencode would escape the angle brackets, which Scheduler looks for.
        input: JSON.stringify(input),
        retryPolicy: retry,
        deadLetterConfig: { arn: this.props.deadLetters.arn },
      },
      dependsOn: [this.role.policy, ...dependsOn],
    });
  }
}
