import type { SFNClient } from "@aws-sdk/client-sfn";
import type { Deployment } from "@lakegate/lake/settings/deployment";
import { executionArn, startOnce } from "@lakegate/lake/aws/executions";
import type { UpkeepRequest } from "@lakegate/lake/ledger/upkeep";
import { UsageError } from "@lakegate/lake/usage-error";
import { notify } from "../notices";
import type { StepEvent } from "../target";
import { followExecution } from "./follow-execution";

export async function upkeepOnAws(
  client: SFNClient,
  { upkeepMachineArn, emrLogGroup }: Deployment,
  request: Required<UpkeepRequest>,
  onStep: (event: StepEvent) => void,
): Promise<string | undefined> {
  if (!upkeepMachineArn) throw new UsageError("This deployment has no upkeep workflow. Run `make apply` first.");
  const { runId } = request;
  await startOnce(client, upkeepMachineArn, runId, request);
  notify("The upkeep goes on if you stop following it.");
  const last = await followExecution(client, executionArn(upkeepMachineArn, runId), onStep);
  if (last.type === "ExecutionSucceeded") return undefined;
  return `${last.executionFailedEventDetails?.cause ?? last.type}\nIts log is in ${emrLogGroup}, under ${runId}.`;
}
