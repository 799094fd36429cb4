import type { FailureReason, SkipReason, Verdict } from "./ledger/run-record";

/** Keeps a message readable, and the workflow's state far below its size limit. */
const MAX_MESSAGE = 2000;

export function clip(message: string): string {
  return message.length > MAX_MESSAGE ? `${message.slice(0, MAX_MESSAGE)}…` : message;
}

/** Ends a run with a verdict, from any depth of a step. Every other error is a fault of ours, and is retried. */
export class Stop extends Error {
  override readonly name = "Stop";
  readonly verdict: Verdict;

  constructor(verdict: Verdict) {
    super(verdict.message);
    this.verdict = { ...verdict, message: clip(verdict.message) };
  }
}

export const skip = (reason: SkipReason, message: string): Stop => new Stop({ status: "skipped", reason, message });
export const failure = (reason: FailureReason, message: string): Stop =>
  new Stop({ status: "failed", reason, message });

export function quarantine(reason: (Verdict & { status: "quarantined" })["reason"], message: string): Stop {
  return new Stop({ status: "quarantined", reason, message });
}
