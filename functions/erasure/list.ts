// A contract that could not tell an erased value is refused, or its rows would come back.
import type { Binding } from "@lakegate/contracts/drift";
import { type Erasures, namesOf, valuesFor } from "@lakegate/contracts/erasures";
import type { Plan } from "@lakegate/contracts/plan";
import { readErasures } from "@lakegate/lake/ledger/erasures";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { failure, quarantine } from "@lakegate/lake/stop";
import type { Lake } from "@lakegate/lake/stores/zones";

/** Why no file can be loaded under the plan, if none can. */
export function lostColumn(
  { dataset, columns }: Plan,
  erasures: Pick<Erasures, "values"> | undefined,
): string | undefined {
  const names = columns.flatMap(namesOf);
  const lost = erasures?.values.find((value) => valuesFor({ values: [value] }, names).length === 0);
  return (
    lost &&
    `Rows of ${dataset} were erased by ${lost.names[0]}, which the contract lacks. Keep that column, or its name as an alias. It may be optional, and masked.`
  );
}

/** The values that a run must leave out. */
export async function erasuresFor(
  { dataset, takesBack }: Pick<RunRecord, "dataset" | "takesBack">,
  plan: Plan,
  lake: Lake,
  save = false,
): Promise<Erasures | undefined> {
  const erasures = await readErasures(lake, dataset, save ? plan : undefined);
  const lost = lostColumn(plan, erasures);
  // A rollback can use a contract from before the column, whose rows never had it.
  if (!lost || takesBack) return erasures;
  throw failure("VALIDATION_FAILURE", lost);
}

/** A name, and the objects that it leads through as a path. */
const withOuter = (name: string): string[] => name.split(".").map((_, at, keys) => keys.slice(0, at + 1).join("."));

/** Stops a file that has an erased column only under a name that the contract has since given up. */
export function refuseUnread({ columns }: Plan, erasures: Erasures | undefined, { source, places }: Binding): void {
  if (!erasures) return;
  const unread = source.filter(({ hidden }, place) => !hidden && !places.includes(place));
  for (const [index, column] of columns.entries()) {
    if (places[index] !== null) continue;
    const values = valuesFor(erasures, namesOf(column)).map(({ names }) => ({
      names: names.flatMap(withOuter),
      hashes: [],
    }));
    const found = unread.find(({ name }) => valuesFor({ values }, [name]).length > 0);
    if (found)
      throw quarantine(
        "MISSING_COLUMNS",
        `Rows were erased by ${column.name}, which the file has under ${JSON.stringify(found.name)}. The contract no longer reads that: give it back the alias or the path.`,
      );
  }
}
