import { randomBytes } from "node:crypto";
import type { RuleResult } from "../contracts/batch-rules";
import type { Drift } from "../contracts/drift";
import type { Engine } from "../contracts/sql/dialect";

export const RUN_FORMAT = 1;

export type SkipReason = "DUPLICATE" | "SUPERSEDED" | "DRY_RUN";
export type QuarantineReason =
  | "UNSUPPORTED_FORMAT"
  | "EMPTY_FILE"
  | "MALFORMED_FILE"
  | "AMBIGUOUS_FORMAT"
  | "LIMIT_EXCEEDED"
  | "UNKNOWN_DATASET"
  | "MISSING_COLUMNS"
  | "UNEXPECTED_COLUMNS"
  | "TYPE_DRIFT"
  | "DATA_QUALITY_FAILURE";
export type FailureReason =
  | "SOURCE_NOT_PUBLISHED"
  | "SOURCE_UNREACHABLE"
  | "INGEST_FAILURE"
  | "VALIDATION_FAILURE"
  | "TRANSFORM_FAILURE"
  | "LOAD_FAILURE"
  | "PUBLISH_FAILURE"
  | "INTERNAL_FAILURE"
  | "INTERRUPTED";

/** How a run ends, short of being published. */
export type Verdict =
  | { status: "skipped"; reason: SkipReason; message: string }
  | { status: "quarantined"; reason: QuarantineReason; message: string }
  | { status: "failed"; reason: FailureReason; message: string };

export interface MonthlyDelivery {
  kind: "monthly";
  /** `YYYY-MM` */
  month: string;
  /** A file, a folder or a URL to read instead of the contract's. */
  source?: string;
}

/** The input of an execution. */
export interface RunRequest {
  runId: string;
  dataset: string;
  delivery: MonthlyDelivery;
  /** Decides which of two deliveries of a batch is the newer. */
  deliveredAt: string;
  engine: Engine | "auto";
  force: boolean;
}

/** A delivery's file in the raw zone. */
export interface RawFile {
  key: string;
  bytes: number;
  sha256: string;
}

export interface StepTime {
  name: string;
  startedAt: string;
  endedAt: string;
}

export interface RunRecord {
  formatVersion: number;
  runId: string;
  dataset: string;
  batchId: string;
  status: "running" | "published" | Verdict["status"];
  reason: Verdict["reason"] | null;
  message: string | null;
  engine: Engine | null;
  /** `published` stays 0 unless the run was published. */
  rows: { read: number; published: number; rejected: number };
  warnings: string[];
  drift: Drift[];
  rules: RuleResult[];
  /** A row counts under every rule that it broke. Most broken first. */
  rejectsByRule: { rule: string; rows: number }[];
  request: RunRequest;
  contractHash: string | null;
  file: RawFile | null;
  startedAt: string;
  endedAt: string | null;
  steps: StepTime[];
}

/** Sorts by time, and is a legal Step Functions execution name. */
export function newRunId(time: Date, suffix: string = randomBytes(3).toString("hex")): string {
  return `${time.toISOString().replace(/[-:.Z]/g, "")}-${suffix}`;
}

export function newRunRecord(request: RunRequest, now: Date): RunRecord {
  // A URL's query may be a signature.
  const source = request.delivery.source?.replace(/^(https?:[^?]*)\?.*/is, "$1");
  return {
    formatVersion: RUN_FORMAT,
    runId: request.runId,
    dataset: request.dataset,
    batchId: request.delivery.month,
    status: "running",
    reason: null,
    message: null,
    engine: null,
    rows: { read: 0, published: 0, rejected: 0 },
    warnings: [],
    drift: [],
    rules: [],
    rejectsByRule: [],
    request: { ...request, delivery: { ...request.delivery, source } },
    contractHash: null,
    file: null,
    startedAt: now.toISOString(),
    endedAt: null,
    steps: [],
  };
}

/** Of two runs of one batch, the one whose order sorts later wins: the newer delivery, then the later run. */
export function runOrder(run: RunRecord): string {
  return [run.request.deliveredAt, run.startedAt, run.runId].join(" ");
}
