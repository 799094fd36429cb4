import { tmpdir } from "node:os";
import { catalogTables } from "@lakegate/contracts/catalog-tables";
import type { Plan } from "@lakegate/contracts/plan";
import { BATCH_ID, RUN_ID } from "@lakegate/contracts/sql/ddl";
import { quoteName } from "@lakegate/contracts/sql/dialect";
import { isStream } from "@lakegate/contracts/stream";
import { listBatches, type Publication } from "@lakegate/lake/batches";
import { readEach } from "@lakegate/lake/documents";
import { withDuckDB } from "@lakegate/lake/duckdb";
import { extractedTables, type TableCount, tableCounts } from "@lakegate/lake/extractions";
import { UsageError } from "@lakegate/lake/usage-error";
import { batchSlug } from "@lakegate/lake/zones";
import { allRows, type Target } from "@lakegate/targets/target";
import { catalogProblem } from "./catalog-check";
import { loadPlan, loadPlans } from "./project/project";
import type { Session } from "./session";

export interface Finding {
  dataset: string;
  table: string;
  batchId: string;
  rows: number;
  /** Null for an extracted table that no run has counted. */
  ledgerRows: number | null;
  runId: string | null;
  ok: boolean;
  problem: string | null;
}

type Ledger = Map<string, Publication>;

async function compare(
  target: Target,
  place: Pick<Finding, "dataset" | "table">,
  ledger: Ledger,
  hasTable: boolean,
): Promise<Finding[]> {
  const sql = `SELECT ${BATCH_ID.name}, ${RUN_ID.name}, count(*) FROM ${quoteName(place.table)} GROUP BY 1, 2`;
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
    return { ...place, batchId, rows, ledgerRows, runId, ok: problem === null, problem };
  });
}

async function checkCatalog(target: Target, table: string, ledger: Ledger, findings: Finding[]): Promise<Finding[]> {
  const pointers = await target.pointers(table);
  return withDuckDB(tmpdir(), (connection, folder) =>
    readEach(findings, async (finding) => {
      const published = ledger.get(finding.batchId);
      const pointer = pointers.get(batchSlug(finding.batchId));
      const found =
        published && (await catalogProblem(target.lake, { table, published, pointer }, { connection, folder }));
      return found ? { ...finding, ok: false, problem: [finding.problem, found].filter(Boolean).join("; ") } : finding;
    }),
  );
}

async function checkTable(target: Target, plan: Plan, table: string, hasTable: boolean): Promise<Finding[]> {
  const { dataset } = plan;
  try {
    const states = await listBatches(target.lake, dataset);
    const ledger: Ledger = new Map(
      states.flatMap(({ batchId, published }) => (published ? [[batchId, published] as const] : [])),
    );
    const findings = await compare(target, { dataset, table }, ledger, hasTable);
    const inCatalog = ledger.size > 0 && catalogTables(plan).some(({ name }) => name === table);
    return inCatalog ? await checkCatalog(target, table, ledger, findings) : findings;
  } catch (error) {
    const problem = `it cannot be read: ${(error as Error).message.split("\n")[0]}`;
    return [{ dataset, table, batchId: "", rows: 0, ledgerRows: 0, runId: null, ok: false, problem }];
  }
}

/** An extracted table has no batches. The ledger has the count that its latest run left. */
async function checkExtracted(target: Target, table: string, counted: TableCount | undefined): Promise<Finding[]> {
  const known = {
    dataset: table,
    table,
    batchId: "",
    ledgerRows: counted?.rows ?? null,
    runId: counted?.runId ?? null,
  };
  try {
    const sql = `SELECT count(*) FROM ${table.split(".").map(quoteName).join(".")}`;
    const rows = Number((await target.query(sql, allRows))[0]?.[0]);
    const ok = rows === (counted?.rows ?? rows);
    return [
      {
        ...known,
        rows,
        ok,
        problem: ok ? null : "the counts differ: a run was stopped, or another program wrote. Extract again",
      },
    ];
  } catch (error) {
    const message = (error as Error).message.split("\n")[0] ?? "";
    // A profile that has never loaded has no table, and one in a bucket is out of a local query's reach.
    if (!counted || message.includes("query reads local tables")) return [];
    return [{ ...known, rows: 0, ok: false, problem: `it cannot be read: ${message}` }];
  }
}

export async function verify(session: Session, dataset: string | undefined): Promise<Finding[]> {
  const { project } = session;
  // Only an extracted table has a dot in its name.
  const isTable = dataset?.includes(".");
  const plans = dataset === undefined ? await loadPlans(project) : isTable ? [] : [await loadPlan(project, dataset)];
  const target = await session.target();
  const tables = await target.tables();
  const findings: Finding[] = [];
  for (const plan of plans) {
    const names = [
      ...(isStream(plan) ? [plan.dataset] : []),
      ...catalogTables(plan).map(({ name }) => name),
      ...(plan.lakehouse ? [plan.lakehouse.bronze.table] : []),
    ];
    for (const name of names) findings.push(...(await checkTable(target, plan, name, tables.includes(name))));
  }
  const extracted = (await extractedTables(target.lake)).filter((name) => name === (dataset ?? name));
  if (isTable && extracted.length === 0) throw new UsageError(`No profile has been extracted to ${dataset}.`);
  const counts = new Map(
    (extracted.length > 0 ? await tableCounts(target.lake) : []).map((count) => [count.table, count]),
  );
  for (const table of extracted) findings.push(...(await checkExtracted(target, table, counts.get(table))));
  return findings;
}
