// Hands a state machine's task to its stand-in, if the machine's role may.
import { executionArn } from "@lakegate/lake/aws/executions";
import { EMR_START, EMR_SYNC } from "@lakegate/stacks/workflows/emr";
import { EXECUTION_SYNC, GLUE_SYNC, type TaskState } from "@lakegate/stacks/workflows/states";
import type { Cloud } from "./cloud";
import { emrAccess } from "./emr-jobs";
import { awsError } from "./gateway";
import { arn } from "./requests";

export async function runTask(
  cloud: Cloud,
  role: string,
  { Resource }: TaskState,
  input: any,
  signal: AbortSignal,
): Promise<unknown> {
  if (Resource === EXECUTION_SYNC) {
    const resource = executionArn(input.StateMachineArn, input.Name);
    const rule = arn("events", "rule/StepFunctionsGetEventsForStepFunctionsExecutionRule");
    cloud.gateway.require(role, [
      { action: "states:StartExecution", resource: input.StateMachineArn },
      ...["DescribeExecution", "StopExecution"].map((name) => ({ action: `states:${name}`, resource })),
      ...["PutRule", "PutTargets", "DescribeRule"].map((name) => ({ action: `events:${name}`, resource: rule })),
    ]);
    return cloud.stepFunctions.runNested(input, signal);
  }
  if (Resource === EMR_START || Resource === EMR_SYNC) {
    cloud.gateway.require(role, emrAccess(input));
    return Resource === EMR_START ? cloud.emrJobs.start(input) : cloud.emrJobs.run(input, signal);
  }
  if (Resource === GLUE_SYNC) {
    const actions = ["StartJobRun", "GetJobRun", "GetJobRuns", "BatchStopJobRun"];
    cloud.gateway.require(
      role,
      actions.map((name) => ({ action: `glue:${name}`, resource: arn("glue", `job/${input.JobName}`) })),
    );
    failIfFaulty(cloud, role, "StartJobRun", input);
    return cloud.glueJobs.run(input, signal);
  }
  cloud.gateway.require(role, [{ action: "lambda:InvokeFunction", resource: Resource }]);
  return cloud.lambdas.invoke(Resource, input);
}

function failIfFaulty(cloud: Cloud, accessKey: string, operation: string, input: unknown): void {
  const fault = cloud.gateway.fault({ accessKey, service: "glue", operation, input });
  if (fault)
    throw awsError(fault === "throttle" ? "Glue.AWSGlueException" : "Glue.InternalServiceException", "Rate exceeded");
}
