import { tmpdir } from "node:os";
import { basename } from "node:path";
import { bindColumns, type Binding } from "@lakegate/contracts/drift";
import type { Plan } from "@lakegate/contracts/plan";
import type { Engine } from "@lakegate/contracts/sql/dialect";
import { transformSql } from "@lakegate/contracts/transform/transform";
import { admit, type Admitted } from "@lakegate/door/admit";
import { describeParquet } from "@lakegate/door/parquet/describe";
import { type EngineTask, runDuckDB } from "@lakegate/functions/engine/duckdb-engine";
import { readParquet, withDuckDB } from "@lakegate/lake/duckdb";
import { quarantine } from "@lakegate/lake/stop";
import type { Results } from "@lakegate/lake/ledger/tasks";
import { duck } from "./files";

export const MONTHLY = { kind: "monthly", url: "http://127.0.0.1:9/{year}-{month}.parquet", firstYear: 2000 } as const;
export const FACTS = { runId: "run", batchId: "batch", deliveredAt: "2024-10-01T00:00:00.000Z", month: "2024-09" };

export interface Judged {
  result: Results["transform"];
  published: any[];
  rejects: { position: number; rules: string[]; original: Record<string, string | null> }[];
}

export function bind(plan: Plan, path: string): Promise<Binding> {
  return withDuckDB(tmpdir(), async (connection) =>
    bindColumns(plan, (await describeParquet(connection, path)).columns),
  );
}

export function engineTask(plan: Plan, binding: Binding, engine: Engine, facts = FACTS): EngineTask {
  if (binding.refusal) throw new Error(binding.refusal.message);
  return {
    runId: facts.runId,
    batchId: facts.batchId,
    input: { columns: binding.source.length },
    sql: transformSql(plan, binding, facts, engine),
    columns: plan.table.columns.map(({ name }) => name),
  };
}

/** What an engine wrote, in an order that does not depend on the engine. */
export async function readOutput(output: {
  result: Judged["result"];
  published: string[];
  rejects: string[];
}): Promise<Judged> {
  const read = (files: string[], columns: string) =>
    files.length > 0 ? duck(`SELECT ${columns} FROM ${readParquet(files)} ORDER BY ALL`) : [];
  const rejects = await read(output.rejects, "position, rules, original");
  return {
    result: output.result,
    published: await read(output.published, "* EXCLUDE (_batch_id, _run_id)"),
    rejects: rejects.map(({ position, rules, original }) => ({
      position: Number(position),
      rules,
      original: JSON.parse(original),
    })),
  };
}

/** Runs a Parquet file through the DuckDB engine. */
export async function judgeFile(plan: Plan, path: string, facts = FACTS): Promise<Judged> {
  const task = engineTask(plan, await bind(plan, path), "duckdb", facts);
  return withDuckDB(tmpdir(), async (connection, folder, instance) =>
    readOutput(await runDuckDB({ connection, folder, instance }, task, path)),
  );
}

/** Runs a file of any format through the door and the DuckDB engine. A refusal is thrown as the quarantine it becomes. */
export function deliver(plan: Plan, path: string, facts = FACTS): Promise<Judged & { admitted: Admitted }> {
  return withDuckDB(tmpdir(), async (connection, folder, instance) => {
    const admitted = await admit(connection, { path, name: basename(path), plan, folder });
    const { refusal } = admitted.binding;
    if (refusal) throw quarantine(refusal.reason, refusal.message);
    const task = engineTask(plan, admitted.binding, "duckdb", facts);
    return { admitted, ...(await readOutput(await runDuckDB({ connection, folder, instance }, task, admitted.path))) };
  });
}
