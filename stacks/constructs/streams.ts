import { Construct } from "constructs";
import type { Settings } from "@lakegate/lake/settings/settings";
import type { StreamHandlerName } from "@lakegate/lake/ledger/streams";
import { allow, type Grants } from "../grants";
import { streamWorkflow } from "../workflows/stream";
import { Alarm } from "./alarm";
import type { DeadLetters } from "./dead-letters";
import type { EmrJobs } from "./emr-jobs";
import { Scheduler } from "./schedule";
import { StateMachine } from "./state-machine";

export interface StreamsProps {
  may: Grants;
  /** ARNs. */
  steps: Record<StreamHandlerName, string>;
  emr: EmrJobs;
  settings: Settings["aws"]["stream"];
  deadLetters: DeadLetters;
}

/** The workflow that serves every stream, and its schedule. */
export class Streams extends Construct {
  constructor(scope: Construct, id: string, { may: { names }, steps, emr, settings, deadLetters }: StreamsProps) {
    super(scope, id);
    const { arn } = new StateMachine(this, "workflow", {
      names,
      name: "stream",
      workflow: streamWorkflow(steps, emr.jobs.stream, settings.continuous),
      grants: [allow(["lambda:InvokeFunction"], Object.values(steps)), emr.mayRun("stream")],
    });
    new Alarm(this, "failed", {
      names,
      name: "stream-failed",
      description: "The streams' workflow failed. Its files are kept, and its next firing tries them again.",
      namespace: "AWS/States",
      metric: "ExecutionsFailed",
      dimensions: { StateMachineArn: arn },
    });
    const minutes = settings.continuous ? 1 : settings.everyMinutes;
    const scheduler = new Scheduler(this, {
      roleName: names.of("stream-scheduler"),
      starts: "workflow",
      arn,
      deadLetters,
    });
    scheduler.add("schedule", {
      name: names.of("stream"),
      when: `rate(${minutes} ${minutes === 1 ? "minute" : "minutes"})`,
      input: {},
      retry: { maximumRetryAttempts: 2 },
    });
  }
}
