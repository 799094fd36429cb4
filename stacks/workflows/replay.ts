import type { ReplayHandlerName } from "@lakegate/lake/ledger/workflow-state";
import { caughtBy, executionTask, lambdaTask, route, type Workflow } from "./states";

/** Below every Glue job's limit on runs, so that new deliveries still find room. */
export const REPLAY_CONCURRENCY = 3;

export interface ReplayResources {
  /** ARNs. */
  functions: Record<ReplayHandlerName, string>;
  pipelineArn: string;
}

/** One attempt at a replay: an ordinary run for each file, a few at a time. Both targets run this definition. */
export function replayWorkflow({ functions, pipelineArn }: ReplayResources): Workflow {
  return {
    Comment: "Lakegate: stored deliveries, run again under today's contract.",
    StartAt: "OpenReplay",
    TimeoutSeconds: 14 * 24 * 3600,
    States: {
      OpenReplay: lambdaTask(functions.replayOpen, "Files"),
      Files: {
        Type: "Map",
        ItemsPath: "$.indexes",
        ItemSelector: { "replayId.$": "$.replayId", "attempt.$": "$.attempt", "index.$": "$$.Map.Item.Value" },
        MaxConcurrency: REPLAY_CONCURRENCY,
        ItemProcessor: {
          StartAt: "Request",
          States: {
            // One file's failure must not stop the others. CloseReplay finds it in the ledger.
            ...caughtBy("Forget", {
              Request: lambdaTask(functions.replayFile, "Run"),
              Run: executionTask(pipelineArn, "Forget"),
            }),
            // The Map gathers every output into one payload, even though it then drops it.
            Forget: { Type: "Pass", Result: {}, End: true },
          },
        },
        ResultPath: null,
        Next: "CloseReplay",
      },
      CloseReplay: lambdaTask(functions.replayClose, "Closed"),
      Closed: route({ done: "Done" }, "Failed"),
      Done: { Type: "Succeed" },
      Failed: { Type: "Fail", Error: "RUN_NOT_STARTED", Cause: "A file's run could not be started." },
    },
  };
}
