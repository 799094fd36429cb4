import { StateMachine } from "aws-local-stepfunctions";
import { tasksOf, type TaskState, type Workflow } from "@lakegate/stacks/workflows/states";
import { endingOf, type StepEvent } from "../target";

/** With a handler's name after it, what a local workflow calls that handler by. */
export const FUNCTION_ARN = "arn:aws:lambda:us-east-1:000000000000:function:";

export type TaskRunner = (input: unknown) => Promise<unknown>;

// The interpreter is written for Node 22.
(Promise as { withResolvers?: unknown }).withResolvers ??= () => {
  const resolvers: Record<string, unknown> = {};
  resolvers.promise = new Promise((resolve, reject) => Object.assign(resolvers, { resolve, reject }));
  return resolvers;
};

export interface Execution {
  /** Finds what stands in for a task's resource. */
  runnerFor(name: string, task: TaskState): TaskRunner | undefined;
  onStep: (event: StepEvent) => void;
  signal: AbortSignal;
  /** What `$$` holds, besides the input. */
  context?: object;
}

/** Runs a workflow in this process. Rejects if the execution fails or is aborted. */
export async function execute(workflow: Workflow, input: object, execution: Execution): Promise<void> {
  const handlers: Record<string, TaskRunner> = {};
  for (const [step, state] of tasksOf(workflow)) {
    const runner = execution.runnerFor(step, state);
    // The interpreter sends a task that has no handler to AWS.
    if (!runner) throw new Error(`The task ${step} has no local handler.`);
    handlers[step] = async (payload) => {
      execution.onStep({ step, state: "started", time: new Date() });
      try {
        const output = await runner(payload);
        execution.onStep({ step, state: endingOf(output), time: new Date() });
        return output ?? null;
      } catch (error) {
        // That error only asks for the step to be tried again later.
        if ((error as Error).name !== "StreamPending") execution.onStep({ step, state: "failed", time: new Date() });
        throw error;
      }
    };
  }
  // The tests validate every workflow, which spares each run from doing so.
  const machine = new StateMachine(workflow as never, { validationOptions: { noValidate: true } });
  const running = machine.run(input as never, {
    context: execution.context as never,
    overrides: { taskResourceLocalHandlers: handlers as never },
  });
  execution.signal.addEventListener("abort", running.abort, { once: true });
  await running.result;
}
