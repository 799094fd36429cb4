import { SchedulerSchedule } from "@cdktf/provider-aws/lib/scheduler-schedule";
import { Construct } from "constructs";
import type { ScheduleEvent } from "../../lake/deployment";
import { allow } from "../grants";
import type { Names } from "../names";
import type { DeadLetters } from "./dead-letters";
import type { HandlerFunction } from "./handler-function";
import { ServiceRole } from "./service-role";

export interface MonthlyScheduleProps {
  names: Names;
  /** The schedule is off while there are none. */
  datasets: string[];
  target: HandlerFunction;
  deadLetters: DeadLetters;
}

export class MonthlySchedule extends Construct {
  constructor(scope: Construct, id: string, { names, datasets, target, deadLetters }: MonthlyScheduleProps) {
    super(scope, id);
    const role = new ServiceRole(this, "access", {
      name: names.of("scheduler"),
      services: ["scheduler"],
      grants: [allow(["lambda:InvokeFunction"], [target.arn]), deadLetters.send],
    });
    const event: ScheduleEvent = { scheduledTime: "<aws.scheduler.scheduled-time>", datasets };
    new SchedulerSchedule(this, "schedule", {
      name: names.of("monthly"),
      state: datasets.length > 0 ? "ENABLED" : "DISABLED",
      // Files come late in the month, and the 28th is the last day that every month has.
      scheduleExpression: "cron(0 6 28 * ? *)",
      scheduleExpressionTimezone: "UTC",
      flexibleTimeWindow: { mode: "OFF" },
      target: {
        arn: target.arn,
        roleArn: role.arn,
        // Terraform's jsonencode would escape the angle brackets, which Scheduler looks for.
        input: JSON.stringify(event),
        retryPolicy: { maximumRetryAttempts: 10, maximumEventAgeInSeconds: 6 * 3600 },
        deadLetterConfig: { arn: deadLetters.arn },
      },
      dependsOn: [role.policy],
    });
  }
}
