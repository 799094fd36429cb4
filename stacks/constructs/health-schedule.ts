import { Construct } from "constructs";
import { Names } from "../names";
import { DeadLetters } from "./dead-letters";
import { HandlerFunction } from "./handler-function";
import { Scheduler } from "./schedule";

export interface HealthScheduleProps {
  names: Names;
  target: HandlerFunction;
  deadLetters: DeadLetters;
}

export class HealthSchedule extends Construct {
  constructor(scope: Construct, id: string, { names, target, deadLetters }: HealthScheduleProps) {
    super(scope, id);
    const scheduler = new Scheduler(this, {
      roleName: names.of("health-scheduler"),
      starts: "function",
      arn: target.arn,
      deadLetters,
    });
    scheduler.add("schedule", {
      name: names.of("health"),
      when: "rate(15 minutes)",
      input: { scheduledTime: "<aws.scheduler.scheduled-time>" },
      retry: { maximumRetryAttempts: 2 },
    });
  }
}
