import { EmrserverlessApplication } from "@cdktf/provider-aws/lib/emrserverless-application";
import type { Construct } from "constructs";
import type { Settings } from "@lakegate/lake/settings/settings";
import { EMR_MINUTES } from "../workflows/emr";

export const WORKER_CPUS = 2;
export const EXECUTORS = 3;
/** The most that one job takes: its driver and its executors. */
const JOB_CPUS = WORKER_CPUS * (1 + EXECUTORS);

export interface EmrApplicationProps {
  name: string;
  maxCpus: number;
  network?: Settings["aws"]["databaseNetwork"];
}

export class EmrApplication extends EmrserverlessApplication {
  constructor(scope: Construct, id: string, { name, maxCpus, network }: EmrApplicationProps) {
    super(scope, id, {
      name,
      type: "spark",
      releaseLabel: "emr-7.13.0",
      // Memory is set so that vCPUs are the limit that is met first.
      maximumCapacity: { cpu: `${maxCpus} vCPU`, memory: `${maxCpus * 8} GB` },
      // A job that finds no room would fail, so those that cannot have all of theirs wait in the queue.
      schedulerConfiguration: {
        maxConcurrentRuns: Math.min(Math.floor(maxCpus / JOB_CPUS), 1000),
        queueTimeoutMinutes: EMR_MINUTES.queued,
      },
      autoStartConfiguration: { enabled: true },
      // No workflow stops it: only EMR knows that no other run is using it.
      autoStopConfiguration: { enabled: true, idleTimeoutMinutes: 5 },
      networkConfiguration: network,
    });
  }
}
