import { Construct } from "constructs";
import type { ScheduleEvent } from "@lakegate/lake/settings/deployment";
import type { Names } from "../names";
import type { DeadLetters } from "./dead-letters";
import type { HandlerFunction } from "./handler-function";
import { retriedFor, Scheduler } from "./schedule";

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
    const input: ScheduleEvent = { scheduledTime: "<aws.scheduler.scheduled-time>", datasets };
    new Scheduler(this, { roleName: names.of("scheduler"), starts: "function", arn: target.arn, deadLetters }).add(
      "schedule",
      {
        name: names.of("monthly"),
        state: datasets.length > 0 ? "ENABLED" : "DISABLED",
        // Files come late in the month, and the 28th is the last day that every month has.
        when: "cron(0 6 28 * ? *)",
        input,
        retry: retriedFor(6),
      },
    );
  }
}
