// The door, the rules and the gate on one file, with no ledger and no table.
import { randomUUID } from "node:crypto";
import { tmpdir } from "node:os";
import type { Erasures } from "@lakegate/contracts/erasures";
import { fileColumns } from "@lakegate/contracts/key";
import { hasMasks } from "@lakegate/contracts/masks";
import type { Plan } from "@lakegate/contracts/plan";
import { referencesOf } from "@lakegate/contracts/references";
import { transformSql } from "@lakegate/contracts/transform/transform";
import { admit, type Arrival } from "@lakegate/door/admit";
import { type Database, withDuckDB } from "@lakegate/lake/duckdb";
import { rejectPages } from "@lakegate/lake/ledger/rejects";
import { Stop } from "@lakegate/lake/stop";
import type { Validation } from "@lakegate/lake/ledger/validation";
import type { Lake } from "@lakegate/lake/stores/zones";
import { intakeOf } from "../destinations/list";
import { erasuresInFile } from "../erasure/spellings";
import { createKeyView } from "../masking";
import { judgeRows, judgeShape } from "../pipeline/judgement";
import { parentValues, readParents } from "../pipeline/parents";
import { blame } from "../pipeline/transform";
import { hasVolumeRule, volumesBefore } from "../pipeline/volumes";
import { readSmallFile } from "../stream/gathered-rows";
import { createView, runDuckDB } from "./duckdb-engine";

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
  /** For the rules that look beyond the file. It is only read. */
  lake?: Lake;
  erasures?: Erasures;
  hashKey?: string;
}

/** Without a lake, every value is taken to have its parent. */
function withoutReferences(found: Validation, plan: Plan): Plan {
  const skipped = referencesOf(plan.columns).map(({ rule }) => rule);
  if (skipped.length > 0) found.warnings.push(`There is no lake here, so this is not checked: ${skipped.join("; ")}.`);
  const columns = plan.columns.map((column) => ({ ...column, references: undefined }));
  return { ...plan, columns, rowRules: plan.rowRules.filter(({ name }) => !skipped.includes(name)) };
}

async function judgeFile(
  found: Validation,
  database: Database,
  { path, name, parts, month, now, limit, lake, ...trial }: Trial,
): Promise<void> {
  const plan = lake ? trial.plan : withoutReferences(found, trial.plan);
  const { connection, folder } = database;
  if (intakeOf(plan)) readSmallFile(path);
  const admitted = await admit(connection, { path, name, parts, plan, folder });
  judgeShape(found, plan, admitted);
  for (const [view, file] of lake ? await parentValues(lake, plan, await readParents(lake, plan), database) : [])
    await createView(connection, view, file);
  const erasures = await erasuresInFile(connection, plan, trial.erasures, admitted);
  const facts = { runId: "validate", batchId: month ?? name, deliveredAt: now.toISOString(), month, erasures };
  // Nothing is stored, so any key hides a reject's value.
  if (hasMasks(plan)) await createKeyView(connection, trial.hashKey ?? randomUUID());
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
  const volumes = lake && hasVolumeRule(plan) ? await volumesBefore(lake, plan.dataset, facts) : undefined;
  const refusal = judgeRows(found, plan, result, volumes);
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
