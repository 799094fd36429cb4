// The door, the rules and the gate on one file, with no ledger and no table.
import { tmpdir } from "node:os";
import { fileColumns } from "@lakegate/contracts/key";
import type { Plan } from "@lakegate/contracts/plan";
import { isStream } from "@lakegate/contracts/stream";
import { transformSql } from "@lakegate/contracts/transform/transform";
import { admit, type Arrival } from "@lakegate/door/admit";
import { type Database, withDuckDB } from "@lakegate/lake/duckdb";
import { rejectPages } from "@lakegate/lake/rejects";
import { Stop } from "@lakegate/lake/stop";
import type { Validation } from "@lakegate/lake/validation";
import { judgeRows, judgeShape } from "../pipeline/judgement";
import { blame } from "../pipeline/transform";
import { readSmallFile } from "../stream/staged-rows";
import { runDuckDB } from "./duckdb-engine";

export interface Trial {
  plan: Plan;
  path: string;
  /** The key that it would come under. */
  name: string;
  parts?: Arrival["parts"];
  month?: string;
  now: Date;
  /** How many rejects to give. */
  limit: number;
}

async function judgeFile(
  found: Validation,
  database: Database,
  { plan, path, name, parts, month, now, limit }: Trial,
): Promise<void> {
  const { connection, folder } = database;
  if (isStream(plan)) readSmallFile(path);
  const admitted = await admit(connection, { path, name, parts, plan, folder });
  judgeShape(found, plan, admitted);
  const facts = { runId: "validate", batchId: month ?? name, deliveredAt: now.toISOString(), month };
  const task = {
    ...facts,
    input: { columns: admitted.binding.source.length },
    sql: { ...transformSql(plan, admitted.binding, facts, "duckdb"), delivered: undefined },
    columns: fileColumns(plan).map((column) => column.name),
  };
  const { result, rejects } = await runDuckDB(database, task, admitted.path).catch(async (error: unknown) => {
    throw new Stop(await blame(error, connection, admitted.path));
  });
  found.rows.passed = result.published;
  for await (const page of rejectPages(connection, rejects, limit)) found.rejects.push(...page);
  const refusal = judgeRows(found, plan, result);
  if (refusal) throw refusal;
}

export async function tryFile(trial: Trial, signal?: AbortSignal): Promise<Validation> {
  const found: Validation = {
    dataset: trial.plan.dataset,
    file: trial.path,
    status: "passed",
    reason: null,
    message: null,
    rows: { read: 0, passed: 0, rejected: 0 },
    warnings: [],
    drift: [],
    rules: [],
    rejectsByRule: [],
    rejects: [],
  };
  try {
    await withDuckDB(
      tmpdir(),
      (connection, folder, instance) => judgeFile(found, { connection, folder, instance }, trial),
      signal,
    );
    return found;
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof Stop && error.verdict.status === "quarantined") return { ...found, ...error.verdict };
    throw error;
  }
}
