import {
  type CloudWatchLogsClient,
  type FilterLogEventsCommandInput,
  paginateFilterLogEvents,
} from "@aws-sdk/client-cloudwatch-logs";
import { type GlueClient, type JobRun, paginateGetJobRuns } from "@aws-sdk/client-glue";
import type { Deployment } from "@lakegate/lake/settings/deployment";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import type { LogLine } from "../target";

const SHELL_GROUPS = ["/aws-glue/python-jobs/output", "/aws-glue/python-jobs/error"];
// A Spark job's error group is Spark's own log, which runs to thousands of lines. The job run's error text stands for it.
const SPARK_GROUPS = ["/aws-glue/jobs/output"];
/** Allows for clocks that differ. */
const MARGIN_MS = 300_000;

export interface LogClients {
  logs: CloudWatchLogsClient;
  glue: GlueClient;
}

function parse(text: string): Partial<LogLine> {
  try {
    return (JSON.parse(text) as Partial<LogLine> | null) ?? {};
  } catch {
    return {};
  }
}

async function readGroup(
  client: CloudWatchLogsClient,
  query: FilterLogEventsCommandInput,
  runId: string,
  step: string,
  wanted: (stream: string, text: string) => boolean = () => true,
): Promise<LogLine[]> {
  const lines: LogLine[] = [];
  try {
    for await (const page of paginateFilterLogEvents({ client }, query)) {
      for (const { timestamp = 0, message = "", logStreamName = "" } of page.events ?? []) {
        // Glue can put several lines in one event.
        for (const text of message.trimEnd().split("\n")) {
          if (!wanted(logStreamName, text)) continue;
          const ours = parse(text);
          lines.push({
            time: new Date(timestamp).toISOString(),
            runId,
            step: ours.step ?? step,
            message: ours.message ?? text,
          });
        }
      }
    }
  } catch (error) {
    // Glue makes its groups when it first has something to write.
    if ((error as Error).name !== "ResourceNotFoundException") throw error;
  }
  return lines;
}

async function jobRunsOf(client: GlueClient, JobName: string, run: RunRecord): Promise<JobRun[]> {
  const found: JobRun[] = [];
  for await (const { JobRuns = [] } of paginateGetJobRuns({ client }, { JobName })) {
    found.push(...JobRuns.filter((jobRun) => jobRun.Arguments?.["--task"]?.endsWith(`/${run.runId}.json`)));
    // They come newest first.
    if (Number(JobRuns.at(-1)?.StartedOn) < Date.parse(run.startedAt) - MARGIN_MS) break;
  }
  return found;
}

const inOrder = (lines: LogLine[]): LogLine[] => lines.sort((a, b) => a.time.localeCompare(b.time));

/** How each Glue job run of a run ended, and all that it printed. */
export async function glueLogs({ logs, glue }: LogClients, deployment: Deployment, run: RunRecord): Promise<LogLine[]> {
  const lines: LogLine[] = [];
  for (const [script, name] of Object.entries(deployment.jobs)) {
    for (const { Id, JobRunState, ErrorMessage, StartedOn, CompletedOn } of await jobRunsOf(glue, name, run)) {
      for (const logGroupName of script === "transform" ? SPARK_GROUPS : SHELL_GROUPS) {
        lines.push(...(await readGroup(logs, { logGroupName, logStreamNamePrefix: Id }, run.runId, script)));
      }
      const message = [`Glue job run ${Id} of ${name}: ${JobRunState}`, ErrorMessage].filter(Boolean).join(": ");
      lines.push({
        time: (CompletedOn ?? StartedOn ?? new Date()).toISOString(),
        runId: run.runId,
        step: script,
        message,
      });
    }
  }
  return inOrder(lines);
}

/** What a run's EMR jobs printed. Of Spark's own log, which runs to thousands of lines, only the errors are kept. */
async function emrLogs(client: CloudWatchLogsClient, { emrLogGroup }: Deployment, run: RunRecord): Promise<LogLine[]> {
  if (!emrLogGroup) return [];
  const query = { logGroupName: emrLogGroup, logStreamNamePrefix: run.runId };
  const wanted = (stream: string, text: string): boolean => stream.includes("stdout") || /\bERROR\b/.test(text);
  return readGroup(client, query, run.runId, "EMR", wanted);
}

export async function runLogs(clients: LogClients, deployment: Deployment, run: RunRecord): Promise<LogLine[]> {
  const window = {
    filterPattern: `"${run.runId}"`,
    startTime: Date.parse(run.startedAt) - MARGIN_MS,
    endTime: run.endedAt ? Date.parse(run.endedAt) + MARGIN_MS : undefined,
  };
  const lines = [...(await glueLogs(clients, deployment, run)), ...(await emrLogs(clients.logs, deployment, run))];
  for (const logGroupName of deployment.logGroups) {
    lines.push(...(await readGroup(clients.logs, { logGroupName, ...window }, run.runId, "Lambda")));
  }
  return inOrder(lines);
}
