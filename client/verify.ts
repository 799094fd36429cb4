import { tmpdir } from "node:os";
import { catalogTables } from "@lakegate/contracts/catalog-tables";
import { allRowsTable } from "@lakegate/contracts/key";
import { missingMonths } from "@lakegate/contracts/monthly-source";
import type { Plan } from "@lakegate/contracts/plan";
import { BATCH_ID, RUN_ID } from "@lakegate/contracts/sql/ddl";
import { quoteName } from "@lakegate/contracts/sql/dialect";
import { isStream } from "@lakegate/contracts/stream";
import { keyCheckSql } from "@lakegate/functions/load/keyed";
import { WHOLE_TABLE } from "@lakegate/functions/pipeline/catalog-pointer";
import { listBatches, type Publication } from "@lakegate/lake/ledger/batches";
import { readEach } from "@lakegate/lake/stores/documents";
import { withDuckDB } from "@lakegate/lake/duckdb";
import { extractedTables, type TableCount, tableCounts } from "@lakegate/lake/ledger/extractions";
import { readTable, tablePlans } from "@lakegate/lake/ledger/tables";
import { UsageError } from "@lakegate/lake/usage-error";
import { batchSlug, keys } from "@lakegate/lake/stores/zones";
import { notify } from "@lakegate/targets/notices";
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
  from = place.table,
): Promise<Finding[]> {
  const sql = `SELECT ${BATCH_ID.name}, ${RUN_ID.name}, count(*) FROM ${quoteName(from)} GROUP BY 1, 2`;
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
      const place = published && { prefix: keys.curated.run(table, published.runId), rows: published.rows, pointer };
      const found = place && (await catalogProblem(target.lake, place, { connection, folder }));
      return found ? { ...finding, ok: false, problem: [finding.problem, found].filter(Boolean).join("; ") } : finding;
    }),
  );
}

/** Holds a keyed table, in the warehouse and in the catalog, against what its batches' rows add up to. */
async function checkKeys(target: Target, plan: Plan): Promise<Finding> {
  const { dataset } = plan;
  const [counts = []] = await target.query(keyCheckSql(plan, target.warehouseKind), allRows);
  const [rows = 0, ledgerRows = 0, matching = 0] = counts.map(Number);
  const { runId = null } = (await readTable(target.lake, dataset)).exported ?? {};
  const pointer = (await target.pointers(dataset)).get(batchSlug(WHOLE_TABLE));
  const place = { prefix: keys.curated.table(dataset, runId ?? ""), rows, pointer };
  const problem =
    rows === ledgerRows && rows === matching
      ? await withDuckDB(tmpdir(), (connection, folder) => catalogProblem(target.lake, place, { connection, folder }))
      : "its rows are not the latest of each key";
  return {
    dataset,
    table: dataset,
    batchId: "(keys)",
    rows,
    ledgerRows,
    runId,
    ok: !problem,
    problem: problem ?? null,
  };
}

async function checkTable(target: Target, plan: Plan, table: string, hasTable: boolean): Promise<Finding[]> {
  const { dataset } = plan;
  try {
    const states = await listBatches(target.lake, dataset);
    const ledger: Ledger = new Map(
      states.flatMap(({ batchId, published }) => (published ? [[batchId, published] as const] : [])),
    );
    const loaded = table === dataset ? (await tablePlans(target.lake, dataset)).at(-1) : undefined;
    if (loaded?.upsert) {
      const batches = await compare(target, { dataset, table }, ledger, hasTable, allRowsTable(dataset));
      return [...batches, ...(hasTable ? [await checkKeys(target, loaded)] : [])];
    }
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
    const months = findings
      .filter(({ dataset, runId }) => dataset === plan.dataset && runId)
      .map(({ batchId }) => batchId);
    const missing = plan.source.kind === "monthly" ? missingMonths(months) : [];
    if (missing.length > 0) notify(`${plan.dataset} is missing ${missing.join(", ")}, between months that it has.`);
  }
  const extracted = (await extractedTables(target.lake)).filter((name) => name === (dataset ?? name));
  if (isTable && extracted.length === 0) throw new UsageError(`No profile has been extracted to ${dataset}.`);
  const counts = new Map(
    (extracted.length > 0 ? await tableCounts(target.lake) : []).map((count) => [count.table, count]),
  );
  for (const table of extracted) findings.push(...(await checkExtracted(target, table, counts.get(table))));
  return findings;
}
