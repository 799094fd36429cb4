import { type Erasures, hashesFor, namesOf } from "@lakegate/contracts/erasures";
import type { Plan } from "@lakegate/contracts/plan";
import { type BatchState, changeBatch } from "@lakegate/lake/ledger/batches";
import { readEach } from "@lakegate/lake/stores/documents";
import { readErasures } from "@lakegate/lake/ledger/erasures";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { Stop } from "@lakegate/lake/stop";
import type { RowsByRun } from "@lakegate/lake/ledger/tasks";
import type { Lake } from "@lakegate/lake/stores/zones";

/** The values that a run must leave out. A contract that could not tell them is refused, or their rows would come back. */
export async function erasuresFor(
  { dataset, takesBack }: Pick<RunRecord, "dataset" | "takesBack">,
  plan: Plan,
  lake: Lake,
): Promise<Erasures | undefined> {
  const erasures = await readErasures(lake, dataset);
  if (!erasures) return undefined;
  const lost = erasures.values.find(
    (value) => !plan.columns.some((column) => hashesFor({ ...erasures, values: [value] }, namesOf(column)).length > 0),
  );
  // A rollback can use a contract from before the column, whose rows never had it.
  if (!lost || takesBack) return erasures;
  const message = `Rows of ${dataset} were erased by ${lost.names[0]}, which the contract lacks. Keep that column, or its name as an alias.`;
  throw new Stop({ status: "failed", reason: "VALIDATION_FAILURE", message });
}

/** Gives each batch the count that its run has left. */
export async function recordRowsLeft(
  run: RunRecord,
  batches: Pick<BatchState, "batchId" | "published">[],
  left: RowsByRun,
  lake: Lake,
): Promise<void> {
  const counts = new Map(left);
  const erased = await readEach(batches, async ({ batchId, published: seen }) => {
    const rows = Number(counts.get(seen?.runId ?? "") ?? 0);
    await changeBatch(lake, { dataset: run.dataset, batchId }, ({ published }) =>
      published && published.runId === seen?.runId && published.rows !== rows
        ? { published: { ...published, rows } }
        : undefined,
    );
    return (seen?.rows ?? 0) - rows;
  });
  run.rows = { ...run.rows, replaced: 0, erased: erased.reduce((sum, rows) => sum + rows, 0) };
}
