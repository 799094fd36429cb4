import type { SFNClient } from "@aws-sdk/client-sfn";
import type { Deployment } from "@lakegate/lake/settings/deployment";
import { startReplay } from "@lakegate/lake/aws/replay-executions";
import { UsageError } from "@lakegate/lake/usage-error";
import type { Lake } from "@lakegate/lake/stores/zones";
import { notify } from "../notices";
import type { StepEvent } from "../target";
import { followExecution } from "./follow-execution";

/** Starts a replay or joins it, and follows it to its end. */
export async function replayOnAws(
  client: SFNClient,
  { replayMachineArn }: Deployment,
  lake: Lake,
  replayId: string,
  onStep: (event: StepEvent) => void,
): Promise<void> {
  if (!replayMachineArn) throw new UsageError("This deployment has no replay workflow. Run `make apply` first.");
  const arn = await startReplay(client, replayMachineArn, lake, replayId);
  if (!arn) return;
  notify("The replay goes on if you stop following it.");
  const { type, executionFailedEventDetails: details } = await followExecution(client, arn, onStep);
  if (type !== "ExecutionSucceeded")
    notify(`The execution of replay ${replayId} ended (${type}). ${details?.cause ?? ""}`);
}
