import type { UpkeepHandlerName } from "@lakegate/lake/ledger/upkeep";
import { type EmrJob, emrTask, startEmrTask } from "./emr";
import { lambdaTask, route, RUN_SECONDS, type Workflow } from "./states";

export interface UpkeepResources {
  /** ARNs. */
  functions: Record<UpkeepHandlerName, string>;
  job: EmrJob;
}

/** Compacts and tidies the Iceberg tables. Any failure fails the execution. Both targets run this definition. */
export function upkeepWorkflow({ functions, job }: UpkeepResources): Workflow {
  return {
    Comment: "Lakegate: compaction, snapshot expiry and orphan files, for the Iceberg tables.",
    StartAt: "OpenUpkeep",
    TimeoutSeconds: RUN_SECONDS,
    States: {
      OpenUpkeep: lambdaTask(functions.upkeepOpen, "Opened"),
      Opened: route({ upkeep: "StartSpark" }, "Done"),
      StartSpark: startEmrTask(job, "Upkeep"),
      Upkeep: emrTask(job, "CloseUpkeep"),
      CloseUpkeep: lambdaTask(functions.upkeepClose, "Closed"),
      Closed: route({ done: "Done" }, "Failed"),
      Done: { Type: "Succeed" },
      Failed: { Type: "Fail", ErrorPath: "$.verdict.reason", CausePath: "$.verdict.message" },
    },
  };
}
