import { type Erasures, namesOf, valuesFor } from "@lakegate/contracts/erasures";
import type { Plan } from "@lakegate/contracts/plan";
import { readErasures } from "@lakegate/lake/ledger/erasures";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { failure } from "@lakegate/lake/stop";
import type { Lake } from "@lakegate/lake/stores/zones";

/** The values that a run must leave out. A contract that could not tell them is refused, or their rows would come back. */
export async function erasuresFor(
  { dataset, takesBack }: Pick<RunRecord, "dataset" | "takesBack">,
  plan: Plan,
  lake: Lake,
  save = false,
): Promise<Erasures | undefined> {
  const erasures = await readErasures(lake, dataset, save);
  const names = plan.columns.flatMap(namesOf);
  const lost = erasures?.values.find((value) => valuesFor({ values: [value] }, names).length === 0);
  // A rollback can use a contract from before the column, whose rows never had it.
  if (!lost || takesBack) return erasures;
  throw failure(
    "VALIDATION_FAILURE",
    `Rows of ${dataset} were erased by ${lost.names[0]}, which the contract lacks. Keep that column, or its name as an alias.`,
  );
}
