import { CloudwatchLogGroup } from "@cdktf/provider-aws/lib/cloudwatch-log-group";
import { SfnStateMachine } from "@cdktf/provider-aws/lib/sfn-state-machine";
import { Construct } from "constructs";
import { allow, type Grant } from "../grants";
import type { Names } from "../names";
import type { Workflow } from "../workflows/states";
import { Alarm } from "./alarm";
import { LOG_DAYS } from "./handler-function";
import { ServiceRole } from "./service-role";

/** None of these takes a resource. */
const LOG_DELIVERY = [
  ...["Create", "Get", "Update", "Delete"].map((verb) => `logs:${verb}LogDelivery`),
  "logs:ListLogDeliveries",
  "logs:PutResourcePolicy",
  "logs:DescribeResourcePolicies",
  "logs:DescribeLogGroups",
];

export interface StateMachineProps {
  names: Names;
  name: string;
  workflow: Workflow;
  /** What its tasks need. */
  grants: Grant[];
}

export class StateMachine extends Construct {
  readonly arn: string;

  constructor(scope: Construct, id: string, { names, name, workflow, grants }: StateMachineProps) {
    super(scope, id);
    const logs = new CloudwatchLogGroup(this, "logs", {
      name: `/aws/vendedlogs/states/${names.of(name)}`,
      retentionInDays: LOG_DAYS,
    });
    const role = new ServiceRole(this, "access", {
      name: names.of(name),
      services: ["states"],
      grants: [...grants, allow(LOG_DELIVERY, ["*"])],
    });
    this.arn = new SfnStateMachine(this, "machine", {
      name: names.of(name),
      type: "STANDARD",
      roleArn: role.arn,
      definition: JSON.stringify(workflow),
      loggingConfiguration: { level: "ALL", includeExecutionData: true, logDestination: `${logs.arn}:*` },
      dependsOn: [role.policy],
    }).arn;
    // There is no alarm on failed executions: a month that is not yet published fails too. Close tells them apart.
    new Alarm(this, "timed-out", {
      names,
      name: `${name}-timed-out`,
      description: "A run took longer than the workflow allows. `lakegate status` shows which.",
      namespace: "AWS/States",
      metric: "ExecutionsTimedOut",
      dimensions: { StateMachineArn: this.arn },
    });
  }
}
