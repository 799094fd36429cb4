// The little of Amazon States Language (JSONPath) that the workflows use.

export interface Retrier {
  ErrorEquals: string[];
  IntervalSeconds: number;
  MaxAttempts: number;
  BackoffRate: number;
  MaxDelaySeconds?: number;
  JitterStrategy?: "FULL";
}

export interface TaskState {
  Type: "Task";
  Resource: string;
  Parameters?: Record<string, unknown>;
  ResultPath?: string | null;
  TimeoutSeconds: number;
  Retry: Retrier[];
  Catch?: { ErrorEquals: string[]; ResultPath: string; Next: string }[];
  Next: string;
}

export interface MapState {
  Type: "Map";
  ItemsPath: string;
  ItemSelector: Record<string, string>;
  MaxConcurrency: number;
  ItemProcessor: Pick<Workflow, "StartAt" | "States">;
  ResultPath: null;
  Next: string;
}

export type State =
  | TaskState
  | MapState
  | { Type: "Pass"; Result: object; End: true }
  | { Type: "Fail"; Error: string; Cause: string }
  | { Type: "Choice"; Choices: { Variable: string; StringEquals: string; Next: string }[]; Default: string }
  | { Type: "Succeed" }
  | { Type: "Fail"; ErrorPath: string; CausePath: string };

export interface Workflow {
  Comment: string;
  StartAt: string;
  TimeoutSeconds: number;
  States: Record<string, State>;
}

export const GLUE_SYNC = "arn:aws:states:::glue:startJobRun.sync";
export const EXECUTION_SYNC = "arn:aws:states:::states:startExecution.sync:2";

/** The longest that one run may take. */
export const RUN_SECONDS = 12 * 3600;

/** Bad data is a verdict and never an error, and every step can be run twice, so any error is worth a retry. */
export const AFTER_A_FAULT: Retrier = {
  ErrorEquals: ["States.ALL"],
  IntervalSeconds: 1,
  MaxAttempts: 2,
  BackoffRate: 3,
};

export function whileBusy(errors: string[], IntervalSeconds: number, MaxAttempts: number): Retrier {
  return {
    ErrorEquals: errors,
    IntervalSeconds,
    MaxAttempts,
    BackoffRate: 2,
    MaxDelaySeconds: 120,
    JitterStrategy: "FULL",
  };
}

export function lambdaTask(arn: string, next: string): TaskState {
  const busy = ["TooManyRequests", "Service", "AWSLambda", "SdkClient"].map((name) => `Lambda.${name}Exception`);
  return {
    Type: "Task",
    Resource: arn,
    // Above Lambda's own limit, so that a retry never overlaps the attempt before it.
    TimeoutSeconds: 930,
    Retry: [whileBusy(busy, 2, 12), AFTER_A_FAULT],
    Next: next,
  };
}

export function glueTask(job: string, minutes: number, next: string): TaskState {
  const busy = [
    "ConcurrentRunsExceeded",
    "ResourceNumberLimitExceeded",
    "AWSGlue",
    "InternalService",
    "OperationTimeout",
  ];
  return {
    Type: "Task",
    Resource: GLUE_SYNC,
    Parameters: { JobName: job, Arguments: { "--task.$": "$.task" } },
    ResultPath: null,
    TimeoutSeconds: minutes * 60,
    Retry: [
      whileBusy(
        busy.map((name) => `Glue.${name}Exception`),
        15,
        60,
      ),
      AFTER_A_FAULT,
    ],
    Next: next,
  };
}

/** Runs the pipeline on `$.request`. A run that fails is not retried here: its name is used up. */
export function executionTask(stateMachineArn: string, next: string): TaskState {
  const busy = ["ExecutionLimitExceeded", "AWSStepFunctions", "SdkClient"].map(
    (name) => `StepFunctions.${name}Exception`,
  );
  return {
    Type: "Task",
    Resource: EXECUTION_SYNC,
    Parameters: { StateMachineArn: stateMachineArn, "Name.$": "$.request.runId", "Input.$": "$.request" },
    ResultPath: null,
    TimeoutSeconds: RUN_SECONDS + 600,
    Retry: [whileBusy(busy, 5, 6)],
    Next: next,
  };
}

/** Every task of a workflow by its name, those inside a Map too. */
export function tasksOf({ States }: Pick<Workflow, "States">): [string, TaskState][] {
  return Object.entries(States).flatMap(([name, state]): [string, TaskState][] => {
    if (state.Type === "Map") return tasksOf(state.ItemProcessor);
    return state.Type === "Task" ? [[name, state]] : [];
  });
}

/** Goes where the last handler's `next` says. */
export function route(routes: Record<string, string>, otherwise: string): State {
  const Choices = Object.entries(routes).map(([next, state]) => ({
    Variable: "$.next",
    StringEquals: next,
    Next: state,
  }));
  return { Type: "Choice", Choices, Default: otherwise };
}

/** Sends each task's last error to `handler`, filed under the task's name, unless the task catches it. */
export function caughtBy(handler: string, tasks: Record<string, TaskState>): Record<string, TaskState> {
  const entries = Object.entries(tasks).map(([name, task]): [string, TaskState] => [
    name,
    { ...task, Catch: task.Catch ?? [{ ErrorEquals: ["States.ALL"], ResultPath: `$.caught.${name}`, Next: handler }] },
  ]);
  return Object.fromEntries(entries);
}
