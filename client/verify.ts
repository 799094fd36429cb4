import { catalogTables } from "@lakegate/contracts/catalog-tables";
import { BATCH_ID, RUN_ID } from "@lakegate/contracts/sql/ddl";
import { quoteName } from "@lakegate/contracts/sql/dialect";
import { isStream } from "@lakegate/contracts/stream";
import { listBatches } from "@lakegate/lake/batches";
import { allRows, type Target } from "@lakegate/targets/target";
import { loadPlan, loadPlans } from "./project/project";
import type { Session } from "./session";

export interface Finding {
  dataset: string;
  table: string;
  batchId: string;
  rows: number;
  ledgerRows: number;
  runId: string | null;
  ok: boolean;
  problem: string | null;
}

async function compare(target: Target, dataset: string, table: string, hasTable: boolean): Promise<Finding[]> {
  const states = await listBatches(target.lake, dataset);
  const ledger = new Map(
    states.flatMap(({ batchId, published }) => (published ? [[batchId, published] as const] : [])),
  );
  const sql = `SELECT ${BATCH_ID.name}, ${RUN_ID.name}, count(*) FROM ${quoteName(table)} GROUP BY 1, 2`;
  const held = new Map<string, { runId: string; rows: number }[]>();
  for (const [batchId, runId, rows] of hasTable ? await target.query(sql, allRows) : []) {
    held.set(batchId ?? "", [...(held.get(batchId ?? "") ?? []), { runId: runId ?? "", rows: Number(rows) }]);
  }
  return [...new Set([...ledger.keys(), ...held.keys()])].sort().map((batchId) => {
    const { runId = null, rows: ledgerRows = 0 } = ledger.get(batchId) ?? {};
    const loads = held.get(batchId) ?? [];
    const rows = loads.reduce((sum, load) => sum + load.rows, 0);
    const stranger = loads.find((load) => load.runId !== runId);
    let problem = null;
    if (stranger) problem = `rows from run ${stranger.runId}, which the ledger does not name`;
    else if (rows !== ledgerRows) problem = "the counts differ";
    return { dataset, table, batchId, rows, ledgerRows, runId, ok: problem === null, problem };
  });
}

export async function verify(session: Session, dataset: string | undefined): Promise<Finding[]> {
  const { project } = session;
  const plans = dataset === undefined ? await loadPlans(project) : [await loadPlan(project, dataset)];
  const target = await session.target();
  const tables = await target.tables();
  const findings: Finding[] = [];
  for (const plan of plans) {
    const names = [
      ...(isStream(plan) ? [plan.dataset] : []),
      ...catalogTables(plan).map(({ name }) => name),
      ...(plan.lakehouse ? [plan.lakehouse.bronze.table] : []),
    ];
    for (const name of names) findings.push(...(await compare(target, plan.dataset, name, tables.includes(name))));
  }
  return findings;
}
