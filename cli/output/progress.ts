import { duration, type StepEvent } from "@lakegate/client/display";
import type { Watcher } from "@lakegate/client/session";
import type { GlobalOptions } from "../session";
import { summary } from "./run-summary";
import { note, print } from "./terminal";

interface Progress {
  onStep: (event: StepEvent) => void;
  stop(): void;
}

/** A line for each step as it ends. On a terminal, a spinner names the step under way. */
async function startProgress(): Promise<Progress> {
  const live = process.stderr.isTTY && process.stderr.columns > 0 && process.env.TERM !== "dumb";
  const spinner = live ? (await import("ora")).default({ stream: process.stderr, discardStdin: false }) : undefined;
  // One run's load can overlap the next run's first steps.
  const since = new Map<string, Date>();
  return {
    onStep({ step, state, time }) {
      // The run's last line tells of its failure. Marked as failed, this step would seem to be the cause.
      if (step === "RecordFailure") return;
      if (state === "started") {
        if (!since.has(step)) since.set(step, time);
        spinner?.start(step);
        return;
      }
      const line = `${step.padEnd(16)} ${duration(since.get(step) ?? time, time).padStart(8)}`;
      since.delete(step);
      if (!spinner) note(`${line}  ${state}`);
      else if (state === "done") spinner.succeed(line);
      else spinner.fail(line);
    },
    stop: () => spinner?.stop(),
  };
}

/** Shows an operation's steps as they go, and how each of its runs ended. */
export async function following<T>({ json }: GlobalOptions, operation: (watcher: Watcher) => Promise<T>): Promise<T> {
  const progress = await startProgress();
  const onRun: Watcher["onRun"] = (run) => {
    progress.stop();
    return print(json ? JSON.stringify(run) : summary(run));
  };
  return operation({ onStep: progress.onStep, onRun }).finally(() => progress.stop());
}
