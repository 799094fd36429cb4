// The entry points of every Lambda. They share one bundle, and each function is given one of these exports.
import { mkdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { S3Client } from "@aws-sdk/client-s3";
import { SFNClient } from "@aws-sdk/client-sfn";
import { type Runtime, RUNTIME_VARIABLE, type ScheduleEvent } from "../../lake/deployment";
import { startExecution } from "../../lake/executions";
import type { RunRequest } from "../../lake/run-record";
import { S3Store } from "../../lake/s3-store";
import type { HandlerName } from "../../lake/workflow-state";
import { handlers } from "../handlers";
import { closeInterrupted } from "../interrupted";
import { landedRequest, type ObjectCreated } from "../landed";
import type { Platform } from "../platform";
import { scheduledRuns } from "../schedule";
import { awsPlatform, CLIENT } from "./platform";

export { bootstrap } from "../bootstrap";

const runtime = (): Runtime => JSON.parse(process.env[RUNTIME_VARIABLE] ?? "") as Runtime;
const SCRATCH = join(tmpdir(), "lakegate");
let shared: Platform | undefined;

function platform(): Platform {
  // An invocation that timed out leaves its files to the next one.
  rmSync(SCRATCH, { recursive: true, force: true });
  mkdirSync(SCRATCH);
  return (shared ??= awsPlatform(runtime(), SCRATCH));
}

function entry(name: HandlerName): (state: { runId: string }) => Promise<unknown> {
  return async (state) => {
    const edges = platform();
    try {
      return await handlers[name](state as never, edges);
    } catch (error) {
      // Lambda's own report of the error would not carry the run's id.
      edges.log(state.runId, name, (error as Error).stack ?? String(error));
      throw error;
    }
  };
}

export const open = entry("open");
export const validate = entry("validate");
export const transform = entry("transform");
export const gate = entry("gate");
export const publish = entry("publish");
export const close = entry("close");

const start = (request: RunRequest): Promise<void> =>
  startExecution(new SFNClient(CLIENT), runtime().stateMachineArn, request);

export async function schedule(event: ScheduleEvent): Promise<string[]> {
  const requests = await scheduledRuns(event, platform().lake);
  for (const request of requests) await start(request);
  return requests.map(({ runId }) => runId);
}

/** Starts the run of a file that was dropped in the raw zone. */
export async function landed(event: ObjectCreated): Promise<void> {
  const request = await landedRequest(event, platform().lake);
  if (request?.delivery.kind !== "dropped") return;
  const raw = new S3Store(new S3Client(CLIENT), runtime().buckets.raw);
  const { lakegate = "" } = await raw.metadata(request.delivery.key, request.delivery.versionId);
  // `lakegate ingest` leaves its flags there. So can any producer, so nothing else is taken from it.
  const [, engine = "auto", force] = /^\{"engine":"(auto|duckdb|spark)","force":(true|false)\}$/.exec(lakegate) ?? [];
  await start({ ...request, engine: engine as RunRequest["engine"], force: force === "true" });
}

/** An execution that is aborted or times out runs no more states, so its record is closed from here. */
export async function interrupted(event: { detail: { name: string } }): Promise<void> {
  await closeInterrupted(event.detail.name, platform());
}
