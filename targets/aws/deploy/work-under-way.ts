// AWS changes or deletes an EMR application only once it is stopped, and deletes a workflow only once it is idle.
import { setTimeout as sleep } from "node:timers/promises";
import {
  CancelJobRunCommand,
  EMRServerlessClient,
  GetApplicationCommand,
  ListJobRunsCommand,
  StopApplicationCommand,
} from "@aws-sdk/client-emr-serverless";
import { paginateListExecutions, SFNClient, StopExecutionCommand } from "@aws-sdk/client-sfn";
import { plural } from "@lakegate/lake/wording";
import { notify } from "../../notices";
import type { Managed } from "./terraform";

const MOST_MINUTES = 110;

/** Undefined if the resource has gone already. */
async function ifThere<T>(call: Promise<T>): Promise<T | undefined> {
  try {
    return await call;
  } catch (error) {
    if (/^(ResourceNotFoundException|StateMachineDoesNotExist)$/.test((error as Error).name)) return undefined;
    throw error;
  }
}

async function until(isDone: () => Promise<boolean>, what: string): Promise<void> {
  const deadline = Date.now() + MOST_MINUTES * 60_000;
  for (let pause = 250; !(await isDone()); pause = Math.min(2 * pause, 15_000)) {
    if (Date.now() > deadline) throw new Error(`${what} after ${MOST_MINUTES} minutes. Run the command again.`);
    await sleep(pause);
  }
}

export class WorkUnderWay {
  private readonly emr: EMRServerlessClient;
  private readonly workflows: SFNClient;

  constructor(region: string) {
    this.emr = new EMRServerlessClient({ region, maxAttempts: 6 });
    this.workflows = new SFNClient({ region, maxAttempts: 6 });
  }

  private async stateOf(applicationId: string): Promise<string> {
    const state = (await ifThere(this.emr.send(new GetApplicationCommand({ applicationId }))))?.application?.state;
    return state === undefined || ["CREATED", "TERMINATED"].includes(state) ? "STOPPED" : state;
  }

  async started(applications: Managed[]): Promise<Managed[]> {
    const states = await Promise.all(applications.map(({ id }) => this.stateOf(id)));
    return applications.filter((_, at) => states[at] !== "STOPPED");
  }

  async stopApplication(applicationId: string, jobs: "await" | "cancel"): Promise<void> {
    notify(
      `Stopping the EMR application ${applicationId}, ${jobs === "await" ? "once its jobs have ended" : "and its jobs"}.`,
    );
    await until(async () => {
      const state = await this.stateOf(applicationId);
      if (state !== "STARTED") return state === "STOPPED";
      const states = ["SUBMITTED", "PENDING", "SCHEDULED", "QUEUED", "RUNNING", "CANCELLING"] as const;
      const { jobRuns = [] } = await this.emr.send(new ListJobRunsCommand({ applicationId, states: [...states] }));
      const calls: Promise<unknown>[] =
        jobRuns.length === 0
          ? [this.emr.send(new StopApplicationCommand({ applicationId }))]
          : jobRuns.flatMap(({ id: jobRunId }) =>
              jobs === "cancel" ? this.emr.send(new CancelJobRunCommand({ applicationId, jobRunId })) : [],
            );
      // A job can end, or another begin, between the look and the call.
      await Promise.all(calls).catch((error: Error) => {
        if (error.name !== "ValidationException") throw error;
      });
      return false;
    }, `The EMR application ${applicationId} is still at work`);
  }

  private async running(stateMachineArn: string): Promise<string[]> {
    const found: string[] = [];
    for await (const { executions = [] } of paginateListExecutions(
      { client: this.workflows },
      { stateMachineArn, statusFilter: "RUNNING" },
    ))
      found.push(...executions.map(({ executionArn = "" }) => executionArn));
    return found;
  }

  /** A run is safe to stop at any point. */
  stopExecutions(machines: Managed[]): Promise<void> {
    return until(async () => {
      const arns = (await Promise.all(machines.map(async ({ id }) => (await ifThere(this.running(id))) ?? []))).flat();
      if (arns.length > 0)
        notify(
          `Stopping ${plural(arns.length, "execution")}. Their files stay in raw: send or replay them after the next apply.`,
        );
      for (const executionArn of arns)
        await this.workflows.send(new StopExecutionCommand({ executionArn, cause: "lakegate aws destroy" }));
      return arns.length === 0;
    }, "Runs are still starting");
  }
}
