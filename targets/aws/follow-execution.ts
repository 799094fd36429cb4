import { setTimeout as sleep } from "node:timers/promises";
import { type HistoryEvent, paginateGetExecutionHistory, type SFNClient } from "@aws-sdk/client-sfn";
import { endingOf, type StepEvent } from "../target";

const ENDS = ["ExecutionSucceeded", "ExecutionFailed", "ExecutionAborted", "ExecutionTimedOut"];

/** The events after `seen`, oldest first. They are read newest first, so that a long history is not read again. */
async function newEvents(client: SFNClient, executionArn: string, seen: number): Promise<HistoryEvent[]> {
  const events: HistoryEvent[] = [];
  for await (const page of paginateGetExecutionHistory({ client }, { executionArn, reverseOrder: true })) {
    const fresh = (page.events ?? []).filter(({ id = 0 }) => id > seen);
    events.push(...fresh);
    if (fresh.length < (page.events?.length ?? 0)) break;
  }
  return events.reverse();
}

/** Reports an execution's steps until it ends, and gives its last event. */
export async function followExecution(
  client: SFNClient,
  executionArn: string,
  onStep: (event: StepEvent) => void,
): Promise<HistoryEvent> {
  let seen = 0;
  for (let pause = 250; ; pause = Math.min(pause * 1.2, 3000)) {
    for (const event of await newEvents(client, executionArn, seen)) {
      const { id = seen, type = "", timestamp: time = new Date() } = event;
      seen = id;
      if (ENDS.includes(type)) return event;
      if (type === "TaskStateEntered") {
        onStep({ step: event.stateEnteredEventDetails?.name ?? "", state: "started", time });
      } else if (type === "TaskStateExited") {
        const step = event.stateExitedEventDetails?.name ?? "";
        const output = JSON.parse(event.stateExitedEventDetails?.output ?? "{}") as { caught?: object };
        onStep({ step, state: output.caught ? "failed" : endingOf(output), time });
      }
    }
    await sleep(pause);
  }
}
