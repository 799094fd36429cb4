import { count, extractedCounts, plural, printable, type RunRecord, type TableResult } from "@lakegate/client/display";

/** How many keys a table shows. --json has more. */
const SHOWN = 20;
const HOW = { missing: "missing from the table", extra: "only in the table", changed: "with other values" } as const;

export const differs = ({ differences: found }: TableResult): boolean =>
  found !== undefined && found.missing + found.extra + found.changed > 0;

function compared(result: TableResult, found: NonNullable<TableResult["differences"]>): string[] {
  const { sourceRows, tableRows, keys } = found;
  if (!differs(result)) return [`${result.table}: equal to its source, ${plural(sourceRows, "row")}`];
  const counts = (["missing", "extra", "changed"] as const).filter((how) => found[how] > 0);
  const named = keys.slice(0, SHOWN).map(({ key, how }) => {
    const values = Object.entries(key).map(([name, value]) => `${name} = ${value ?? "NULL"}`);
    return `  ${values.join(", ")}: ${HOW[how]}`;
  });
  return [
    `${result.table}: differs from its source. The source has ${plural(sourceRows, "row")} and the table ${count(tableRows)}: ` +
      counts.map((how) => `${count(found[how])} ${HOW[how]}`).join(", "),
    ...named,
    ...(keys.length > SHOWN ? ["  …"] : []),
    "  Changes since the last extraction count too. If a run leaves them, --reload mends the table.",
  ];
}

/** A line for each table of a whole database, and what a check found. */
export function tableLines({ dataset, tables = [] }: RunRecord): string[] {
  return tables
    .flatMap((result) => {
      const { table, status, reason, message, rows, checkpoint, differences } = result;
      if (differences) return compared(result, differences);
      if (table === dataset) return [];
      const ending = status === "published" ? extractedCounts(rows) : `${status}, ${reason}: ${message}`;
      return [
        `  ${table}: ${checkpoint === null ? ending : `${ending.replace(/\.$/, "")}; the checkpoint is ${checkpoint}`}`,
      ];
    })
    .map(printable);
}
