import { DescribeExecutionCommand, type SFNClient } from "@aws-sdk/client-sfn";
import { executionArn, startOnce } from "./executions";
import { isFinished, lastAttempt } from "../ledger/replays";
import type { Lake } from "../stores/zones";

/**
 * Starts a replay's next attempt, unless one is under way or none is needed, and gives the execution to follow.
 * Senders who come at once choose the same name, which Step Functions runs once.
 */
export async function startReplay(
  client: SFNClient,
  machineArn: string,
  lake: Lake,
  replayId: string,
): Promise<string | undefined> {
  const recorded = (await lastAttempt(lake, replayId))?.attempt ?? 0;
  // An execution can end before it records its attempt, and one that did is forgotten after 90 days.
  for (let attempt = Math.max(recorded, 1); ; attempt++) {
    const name = `${replayId}-${attempt}`;
    const arn = executionArn(machineArn, name);
    const status = await statusOf(client, arn);
    if (status === "RUNNING") return arn;
    if (status !== undefined || attempt <= recorded) continue;
    if (await isFinished(lake, replayId)) return undefined;
    await startOnce(client, machineArn, name, { replayId, attempt });
    return arn;
  }
}

async function statusOf(client: SFNClient, arn: string): Promise<string | undefined> {
  try {
    return (await client.send(new DescribeExecutionCommand({ executionArn: arn }))).status;
  } catch (error) {
    if ((error as Error).name === "ExecutionDoesNotExist") return undefined;
    throw error;
  }
}
