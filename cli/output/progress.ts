import type { StepEvent } from "../../targets/target";
import { duration, note } from "./terminal";

export interface Progress {
  onStep: (event: StepEvent) => void;
  stop(): void;
}

/** A line for each step as it ends. On a terminal, a spinner names the step under way. */
export async function startProgress(): Promise<Progress> {
  const live = process.stderr.isTTY && process.stderr.columns > 0 && process.env.TERM !== "dumb";
  const spinner = live ? (await import("ora")).default({ stream: process.stderr, discardStdin: false }) : undefined;
  let since = new Date();
  let underWay: string | undefined;
  return {
    onStep({ step, state, time }) {
      // The run's last line tells of its failure. Marked as failed, this step would seem to be the cause.
      if (step === "RecordFailure") return;
      if (state === "started") {
        if (step !== underWay) since = time;
        underWay = step;
        spinner?.start(step);
        return;
      }
      underWay = undefined;
      const line = `${step.padEnd(16)} ${duration(since, time).padStart(8)}`;
      if (!spinner) note(`${line}  ${state}`);
      else if (state === "done") spinner.succeed(line);
      else spinner.fail(line);
    },
    stop: () => spinner?.stop(),
  };
}
