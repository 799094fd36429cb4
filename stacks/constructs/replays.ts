import { Construct } from "constructs";
import type { ReplayHandlerName } from "@lakegate/lake/ledger/workflow-state";
import { allow } from "../grants";
import type { Names } from "../names";
import { replayWorkflow } from "../workflows/replay";
import { Alarm } from "./alarm";
import type { DeadLetters } from "./dead-letters";
import { EventTrigger, objectCreated } from "./event-trigger";
import type { HandlerFunction } from "./handler-function";
import { StateMachine } from "./state-machine";

export interface ReplaysProps {
  names: Names;
  pipeline: StateMachine;
  /** ARNs. */
  steps: Record<ReplayHandlerName, string>;
  /** Takes the manifests that are dropped. */
  receiver: HandlerFunction;
  deadLetters: DeadLetters;
}

/** The replay workflow, and the way to it from the replay bucket. */
export class Replays extends Construct {
  constructor(scope: Construct, id: string, { names, pipeline, steps, receiver, deadLetters }: ReplaysProps) {
    super(scope, id);
    const machine = new StateMachine(this, "workflow", {
      names,
      name: "replay",
      workflow: replayWorkflow({ functions: steps, pipelineArn: pipeline.arn }),
      grants: [
        allow(["lambda:InvokeFunction"], Object.values(steps)),
        allow(["states:StartExecution"], [pipeline.arn]),
        allow(["states:DescribeExecution", "states:StopExecution"], [names.executionsArn("pipeline")]),
        // Step Functions learns of a nested execution's end through a rule of its own.
        allow(
          ["events:PutRule", "events:PutTargets", "events:DescribeRule"],
          [names.arn("events", "rule/StepFunctionsGetEventsForStepFunctionsExecutionRule")],
        ),
      ],
    });
    new EventTrigger(this, "dropped", {
      name: names.of("manifest"),
      pattern: objectCreated(names.bucket("replay")),
      target: receiver,
      deadLetters,
    });
    new Alarm(this, "failed", {
      names,
      name: "replay-failed",
      description: "A replay stopped before every file had run. Send its manifest again to finish it.",
      namespace: "AWS/States",
      metric: "ExecutionsFailed",
      dimensions: { StateMachineArn: machine.arn },
    });
  }
}
