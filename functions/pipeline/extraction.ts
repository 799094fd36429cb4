// The two ends of a run that copies database tables. Its progress is in the tables, so it has no batch in the ledger.
import { judge, type RuleResult } from "@lakegate/contracts/batch-rules";
import { EXTRACTION_FORMAT } from "@lakegate/contracts/extraction/plan";
import { serialise } from "@lakegate/lake/stores/documents";
import { extractionTask, findExtraction, type TableCount, tableCounts } from "@lakegate/lake/ledger/extractions";
import { type ExtractionDelivery, type RunRecord, sumByRule, type TableResult } from "@lakegate/lake/ledger/run-record";
import { Stop } from "@lakegate/lake/stop";
import { type ExtractedTable, findOutcome, readTask, type Results, writeTask } from "@lakegate/lake/ledger/tasks";
import { keys, type Lake } from "@lakegate/lake/stores/zones";
import type { Platform } from "../platform";
import { resultOf, type StepResult } from "../step";
import { brokenRules } from "./judgement";

export async function openExtraction(
  run: RunRecord,
  { planHash, mode }: ExtractionDelivery,
  { lake, iceberg }: Platform,
): Promise<StepResult> {
  const stored = await findExtraction(lake, run.dataset, planHash);
  if (!stored) {
    const message = `This profile of ${run.dataset} is not deployed. Run \`make apply\` first.`;
    throw new Stop({ status: "failed", reason: "EXTRACT_FAILURE", message });
  }
  run.engine = "spark";
  run.contractHash = planHash;
  const rejects = lake.results.uri(keys.results.rejects(run.runId));
  const task = await writeTask(lake, "extract", run.runId, { ...extractionTask(iceberg, stored.plan), mode, rejects });
  return { next: "extract", task, role: stored.role };
}

const rulesOf = ({ rules }: ExtractedTable): RuleResult[] =>
  rules.map(({ rule, value, example }) => judge(rule, value, example));

function tableResult(found: ExtractedTable): TableResult {
  const { table, source, read, loaded, rejected, replaced, checkpoint, differences, verdict } = found;
  const rules = rulesOf(found);
  const hard = brokenRules(rules, "hard");
  const held = `${hard.join(" ")} The checkpoint stays before this batch.`;
  return {
    table,
    source,
    status: verdict?.status ?? (differences ? "skipped" : "published"),
    reason: verdict?.reason ?? (differences ? "DRY_RUN" : null),
    message: hard.length > 0 ? held : (verdict?.message ?? null),
    rows: { read, published: loaded, rejected, replaced },
    checkpoint,
    warnings: [...found.warnings, ...brokenRules(rules, "warn")],
    differences,
  };
}

function noteResult(run: RunRecord, { tables, warnings }: Results["extract"]): void {
  const results = (run.tables = tables.map(tableResult));
  const about = (table: string, text: string): string => (run.dataset === table ? text : `${table}: ${text}`);
  const total = (count: keyof RunRecord["rows"]): number =>
    results.reduce((sum, { rows }) => sum + (rows[count] ?? 0), 0);
  run.rows = {
    read: total("read"),
    published: total("published"),
    rejected: total("rejected"),
    replaced: total("replaced"),
  };
  run.warnings = [
    ...new Set([...warnings, ...results.flatMap((one) => one.warnings.map((text) => about(one.table, text)))]),
  ];
  run.rules = tables.flatMap((one) => rulesOf(one).map((rule) => ({ ...rule, name: about(one.table, rule.name) })));
  run.rejectsByRule = sumByRule(
    tables.flatMap(({ table, rejectsByRule }) =>
      rejectsByRule.map(({ rule, rows }) => ({ rule: about(table, rule), rows })),
    ),
  );
}

/** Keeps each table's count for `verify` and upkeep, and warns of a table that the profile no longer brings. */
async function noteCounts(run: RunRecord, tables: ExtractedTable[], lake: Lake): Promise<void> {
  const { plan } = await readTask(lake, "extract", run.runId);
  const profile = plan.profile ?? null;
  for (const { table, tableRows: rows } of tables) {
    if (rows === undefined) continue;
    const count: TableCount = { formatVersion: EXTRACTION_FORMAT, table, rows, runId: run.runId, profile };
    await lake.results.write(keys.results.extractedTable(table), serialise(count));
  }
  for (const count of plan.tables ? await tableCounts(lake, `${plan.load.namespace}.`) : []) {
    if (count.profile !== profile || tables.some(({ table }) => table === count.table)) continue;
    run.warnings.push(
      `${count.table} is no longer among the source's tables that the profile selects. It keeps its rows.`,
    );
    await lake.results.write(
      keys.results.extractedTable(count.table),
      serialise({ ...count, profile: null } as TableCount),
    );
  }
}

export async function recordExtraction(
  run: RunRecord,
  { mode }: ExtractionDelivery,
  platform: Platform,
): Promise<StepResult> {
  // The tables and batches that went through stand, whatever became of the others.
  const { result, verdict } = (await findOutcome(platform.lake, "extract", run.runId)) ?? {};
  if (result) noteResult(run, result);
  if (result && mode !== "check") await noteCounts(run, result.tables, platform.lake);
  const own = run.tables?.find(({ table }) => table === run.dataset);
  const { checkpoint } = await resultOf("extract", run, platform).catch((error: unknown) => {
    throw verdict && own?.message ? new Stop({ ...verdict, message: own.message }) : error;
  });
  if (mode === "check") throw new Stop({ status: "skipped", reason: "DRY_RUN", message: "A check writes no table." });
  run.message = checkpoint === null ? null : `The checkpoint is ${checkpoint}.`;
  run.status = "published";
  run.endedAt ??= platform.now().toISOString();
  return { next: "published" };
}
