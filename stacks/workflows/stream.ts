import type { StreamHandlerName } from "@lakegate/lake/ledger/streams";
import { type EmrJob, emrTask, startEmrTask } from "./emr";
import { lambdaTask, route, RUN_SECONDS, type Workflow } from "./states";

/** One firing of the streams' schedule. It starts no Spark unless there are rows for it. */
export function streamWorkflow(
  functions: Record<StreamHandlerName, string>,
  job: EmrJob,
  continuous: boolean,
): Workflow {
  const Parameters = { continuous, "executionArn.$": "$$.Execution.Id" };
  return {
    Comment: "Lakegate: takes the streams' new files into their tables.",
    StartAt: "Intake",
    TimeoutSeconds: RUN_SECONDS,
    States: {
      Intake: { ...lambdaTask(functions.streamOpen, "Taken"), Parameters },
      Taken: route({ stream: "StartSpark" }, "Done"),
      StartSpark: startEmrTask(job, "Stream"),
      Stream: emrTask(job, "Record"),
      Record: lambdaTask(functions.streamClose, "Done"),
      Done: { Type: "Succeed" },
    },
  };
}
