import { catalogTables } from "../../contracts/catalog-tables";
import { BATCH_ID, RUN_ID } from "../../contracts/sql/ddl";
import { quoteName } from "../../contracts/sql/dialect";
import { isStream } from "../../contracts/stream";
import { listBatches } from "../../lake/batches";
import { EXIT } from "../errors";
import { table } from "../output/table";
import { note, plural, print } from "../output/terminal";
import { loadPlan, loadPlans, loadProject } from "../../client/project";
import { type GlobalOptions, openTarget } from "../../client/session";
import { allRows, type Target } from "../../targets/target";

interface Finding {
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

export async function verify(dataset: string | undefined, options: GlobalOptions): Promise<number> {
  const project = await loadProject();
  const plans = dataset === undefined ? await loadPlans(project) : [await loadPlan(project, dataset)];
  const target = await openTarget(project, options);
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

  if (options.json) await print(findings.map((finding) => JSON.stringify(finding)));
  else if (findings.length > 0) {
    const rows = findings.map((found) => [
      found.table,
      found.batchId,
      found.rows,
      found.ledgerRows,
      found.problem ?? "ok",
    ]);
    await print(table(["Table", "Batch", "Rows", "Ledger rows", "Check"], rows));
  }
  const wrong = findings.filter(({ ok }) => !ok).length;
  if (wrong > 0) {
    note(
      `The tables and the ledger disagree on ${plural(wrong, "line")}. Unless a run is under way, load each again with --force.`,
    );
    return EXIT.failed;
  }
  note(findings.length > 0 ? "The tables and the ledger agree." : "Nothing has been published yet.");
  return EXIT.ok;
}
