import { Construct } from "constructs";
import type { Keep } from "@lakegate/contracts/keep";
import type { UpkeepHandlerName, UpkeepRequest } from "@lakegate/lake/ledger/upkeep";
import { allow } from "../grants";
import type { Names } from "../names";
import { upkeepWorkflow } from "../workflows/upkeep";
import { Alarm } from "./alarm";
import { DeadLetters } from "./dead-letters";
import type { EmrJobs } from "./emr-jobs";
import { retriedFor, Scheduler } from "./schedule";
import { StateMachine } from "./state-machine";

export interface UpkeepProps {
  names: Names;
  /** ARNs. */
  steps: Record<UpkeepHandlerName, string>;
  emr: EmrJobs;
  keepSnapshotsDays: number;
  keep: Keep | undefined;
}

/** The upkeep workflow and its weekly schedule. Where there is no Iceberg table, it starts no Spark. */
export class Upkeep extends Construct {
  readonly machineArn: string;

  constructor(scope: Construct, id: string, { names, steps, emr, keepSnapshotsDays, keep }: UpkeepProps) {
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
    const scheduler = new Scheduler(this, {
      roleName: names.of("upkeep-scheduler"),
      starts: "workflow",
      arn: this.machineArn,
      deadLetters,
    });
    const input: UpkeepRequest = { keepSnapshotsDays, retention: keep && { keep } };
    scheduler.add("schedule", { name: names.of("upkeep"), when: "cron(0 3 ? * SUN *)", input, retry: retriedFor(6) });
  }
}
