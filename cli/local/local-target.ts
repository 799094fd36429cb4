import { rm } from "node:fs/promises";
import { join } from "node:path";
import type { Plan } from "../../contracts/plan";
import { endRun } from "../../functions/close";
import { handlers } from "../../functions/handlers";
import { closeInterrupted } from "../../functions/interrupted";
import type { Platform } from "../../functions/platform";
import { serialise } from "../../lake/documents";
import { FolderStore } from "../../lake/folder-store";
import { findReplayOutcome, lastAttempt } from "../../lake/replays";
import type { RunRecord, RunRequest } from "../../lake/run-record";
import { findRun } from "../../lake/runs";
import type { Settings } from "../../lake/settings";
import { findOutcome, readTask, TASK_FORMAT, writeOutcome } from "../../lake/tasks";
import { type HandlerName, HANDLERS } from "../../lake/workflow-state";
import { keys, type Lake, openLake } from "../../lake/zones";
import { type PipelineResources, pipelineWorkflow } from "../../stacks/workflows/pipeline";
import { GLUE_SYNC, type TaskState } from "../../stacks/workflows/states";
import { allRows, type LogLine, type QualityResult, type QueryResult, type StepEvent, type Target } from "../target";
import { folderCatalog } from "./folder-catalog";
import { localIceberg } from "./iceberg/catalog";
import { execute, FUNCTION_ARN, type TaskRunner } from "./interpreter";
import { runJob } from "./jobs";
import { attemptReplay } from "./local-replay";
import { pythonFor } from "./python";
import { appendLog, readLog } from "./run-log";
import { abandonedRuns, markRunning } from "./running";
import { missingJava, sparkEnvironment } from "./spark";
import { evaluateInWarehouse } from "./table-quality";
import { queryWarehouse } from "./warehouse-reader";

export const LOCAL_RESOURCES: PipelineResources = {
  functions: Object.fromEntries(HANDLERS.map((name) => [name, FUNCTION_ARN + name])) as Record<HandlerName, string>,
  jobs: { ingest_raw: "ingest_raw", transform: "transform", load_redshift: "load_redshift" },
};

function requireSpark(): void {
  const missing = missingJava();
  if (missing !== undefined) throw new Error(missing);
  pythonFor("spark");
}

/** `--engine auto` can choose Spark midway through a run, so Java is looked for here too. */
function localSpark(scratch: string): ReturnType<typeof sparkEnvironment> {
  requireSpark();
  return sparkEnvironment({ scratch });
}

/** The pipeline on folders and a DuckDB file, all under one home. */
export class LocalTarget implements Target {
  readonly description: string;
  readonly lake: Lake;
  private readonly warehouse: string;

  private constructor(
    private readonly home: string,
    private readonly settings: Settings,
  ) {
    this.description = `local (${home})`;
    this.lake = openLake((zone) => new FolderStore(join(home, zone)));
    this.warehouse = join(home, "warehouse.duckdb");
  }

  /** Opens a home, and closes the records of runs whose process has died. */
  static async open(home: string, settings: Settings): Promise<LocalTarget> {
    const target = new LocalTarget(home, settings);
    await target.closeAbandoned();
    return target;
  }

  async prepare(plan: Plan, engine: RunRequest["engine"]): Promise<void> {
    if (engine === "spark") requireSpark();
    pythonFor("runtime");
    await this.lake.artifacts.write(keys.artifacts.plan(plan.dataset), serialise(plan));
  }

  run(_plan: Plan, request: RunRequest, onStep: (event: StepEvent) => void): Promise<RunRecord> {
    return this.runOnce(request, onStep);
  }

  async replay(replayId: string, onStep: (event: StepEvent) => void): Promise<void> {
    const { folder, waited } = await markRunning(this.home, `replay-${replayId}`);
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    process.on("SIGINT", abort).on("SIGTERM", abort);
    try {
      if (waited) {
        // The attempt that was waited for answers this sender too, unless its process died.
        const attempt = await lastAttempt(this.lake, replayId);
        if (attempt && (await findReplayOutcome(this.lake, attempt))) return;
        await this.closeAbandoned();
      }
      await attemptReplay(replayId, {
        platform: this.platform(folder),
        run: (request) => this.runOnce(request, () => undefined),
        onStep: (event) => stop.signal.aborted || onStep(event),
        signal: stop.signal,
      });
    } finally {
      process.off("SIGINT", abort).off("SIGTERM", abort);
      await rm(folder, { recursive: true, force: true });
    }
  }

  /** As on AWS, an id is run once: whoever comes second waits, and is given the first one's record. */
  private async runOnce(request: RunRequest, onStep: (event: StepEvent) => void): Promise<RunRecord> {
    const { folder: scratch } = await markRunning(this.home, request.runId);
    try {
      return (await this.closeUnfinished(request.runId, scratch)) ?? (await this.runPipeline(request, scratch, onStep));
    } finally {
      // A record that could not be closed keeps its mark, so that the next command closes it.
      if ((await findRun(this.lake, request.runId))?.status !== "running")
        await rm(scratch, { recursive: true, force: true });
    }
  }

  private async runPipeline(
    request: RunRequest,
    scratch: string,
    onStep: (event: StepEvent) => void,
  ): Promise<RunRecord> {
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    process.on("SIGINT", abort).on("SIGTERM", abort);
    // A handler cannot be stopped midway, so an aborted run waits for it before closing the record that it writes.
    let underWay: Promise<unknown> = Promise.resolve();
    let fault = new Error("The workflow ended without closing its run.");
    try {
      await execute(pipelineWorkflow(LOCAL_RESOURCES), request, {
        runnerFor: (name, task) => {
          const runner = this.runnerFor(name, task, request.runId, scratch, stop.signal);
          return runner && ((input) => (stop.signal.aborted ? Promise.reject(fault) : (underWay = runner(input))));
        },
        onStep: (event) => stop.signal.aborted || onStep(event),
        signal: stop.signal,
      });
    } catch (error) {
      fault = error as Error;
    } finally {
      process.off("SIGINT", abort).off("SIGTERM", abort);
      await underWay.catch(() => undefined);
    }
    const record = await this.closeUnfinished(request.runId, scratch, stop.signal.aborted ? undefined : fault);
    if (!record) throw fault;
    return record;
  }

  query<T>(sql: string, use: (result: QueryResult) => Promise<T>): Promise<T> {
    return queryWarehouse(this.warehouse, sql, use);
  }

  async tables(): Promise<string[]> {
    const sql = "SELECT table_name FROM information_schema.tables WHERE table_schema = 'main'";
    return (await this.query(sql, allRows)).map(([name]) => name ?? "");
  }

  logs({ runId }: RunRecord): Promise<LogLine[]> {
    return Promise.resolve(readLog(this.home, runId));
  }

  quality(plan: Plan): Promise<QualityResult[]> {
    return evaluateInWarehouse(this, plan);
  }

  private platform(scratch: string): Platform {
    const log: Platform["log"] = (runId, step, message) =>
      appendLog(this.home, { time: new Date().toISOString(), runId, step, message });
    return {
      lake: this.lake,
      catalog: folderCatalog(join(this.home, "catalog")),
      warehouse: { kind: "duckdb", path: this.warehouse },
      iceberg: localIceberg(this.home),
      settings: this.settings,
      scratch,
      now: () => new Date(),
      log,
      count: (metric, { runId }) => log(runId, "Metric", metric),
      // Whoever runs the command sees its ending, so the log is all that an alert needs.
      alert: ({ runId, status, reason }) => Promise.resolve(log(runId, "Alert", `${status}, ${reason}`)),
    };
  }

  private runnerFor(
    step: string,
    task: TaskState,
    runId: string,
    scratch: string,
    signal: AbortSignal,
  ): TaskRunner | undefined {
    const platform = this.platform(scratch);
    if (task.Resource === GLUE_SYNC) {
      return (input) => {
        const { JobName, Arguments } = input as { JobName: string; Arguments: Record<string, string> };
        const job = {
          ...(JobName === LOCAL_RESOURCES.jobs.transform ? localSpark(scratch) : { python: pythonFor("runtime") }),
          script: `glue-jobs/${JobName}.py`,
          args: Object.entries(Arguments).flat(),
        };
        return runJob({ ...job, scratch, signal, log: (message) => platform.log(runId, step, message) });
      };
    }
    const name = HANDLERS.find((candidate) => task.Resource === FUNCTION_ARN + candidate);
    if (!name) return undefined;
    return (input) =>
      handlers[name](input as never, platform).catch((error: Error) => {
        platform.log(runId, step, error.stack ?? error.message);
        throw error;
      });
  }

  private async closeAbandoned(): Promise<void> {
    for (const { runId, folder } of abandonedRuns(this.home)) {
      await this.closeUnfinished(runId, folder);
      await rm(folder, { recursive: true, force: true });
    }
  }

  /** Gives a run's record, closed. A run that is still open was interrupted, unless its workflow met this `fault`. */
  private async closeUnfinished(runId: string, scratch: string, fault?: Error): Promise<RunRecord | undefined> {
    const run = await findRun(this.lake, runId);
    if (run?.status !== "running") return run;
    const platform = this.platform(scratch);
    if (fault) return endRun(run, { status: "failed", reason: "INTERNAL_FAILURE", message: fault.message }, platform);
    await this.recoverLoadOutcome(runId);
    return closeInterrupted(runId, platform);
  }

  /** A load can be killed between its commit and its outcome. The warehouse knows. */
  private async recoverLoadOutcome(runId: string): Promise<void> {
    const { lake } = this;
    if (!(await lake.results.read(keys.results.task("load", runId))) || (await findOutcome(lake, "load", runId)))
      return;
    if ((await this.tables()).length === 0) return;
    const [[holder] = []] = await this.query((await readTask(lake, "load", runId)).holder, allRows);
    if (holder !== runId) return;
    const now = new Date().toISOString();
    const result = { loaded: true, holder };
    await writeOutcome(lake, "load", runId, { formatVersion: TASK_FORMAT, startedAt: now, endedAt: now, result });
  }
}
