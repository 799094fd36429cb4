import { type SFNClient, StartExecutionCommand } from "@aws-sdk/client-sfn";
import type { RunRequest } from "./run-record";

export const executionArn = (stateMachineArn: string, runId: string): string =>
  `${stateMachineArn.replace(":stateMachine:", ":execution:")}:${runId}`;

/** Starts a run at most once, however often it is asked: Step Functions keeps an execution's name for 90 days. */
export async function startExecution(client: SFNClient, stateMachineArn: string, request: RunRequest): Promise<void> {
  try {
    await client.send(
      new StartExecutionCommand({ stateMachineArn, name: request.runId, input: JSON.stringify(request) }),
    );
  } catch (error) {
    if ((error as Error).name !== "ExecutionAlreadyExists") throw error;
  }
}
