import type { Layers } from "@lakegate/contracts/lakehouse";
import { BATCH_ID, RUN_ID } from "@lakegate/contracts/sql/ddl";
import { quoteName } from "@lakegate/contracts/sql/dialect";
import type { SavedQuery } from "./destination";

const listed = (columns: { name: string }[]): string => columns.map(({ name }) => quoteName(name)).join(", ");

/** Where to begin with a lakehouse in Athena's console. */
export function lakehouseQueries({ bronze, silver, gold }: Layers): SavedQuery[] {
  const totals = `SELECT ${listed([...gold.groupBy, ...gold.measures])}\nFROM ${quoteName(gold.table)}`;
  const byGroup = `ORDER BY ${listed(gold.groupBy)}`;
  const origin = listed([BATCH_ID, RUN_ID]);
  return [
    {
      name: "bronze",
      description: "The rows that each delivery brought.",
      sql: `SELECT ${origin}, count(*) AS row_count\nFROM ${quoteName(bronze.table)}\nGROUP BY 1, 2\nORDER BY 2 DESC`,
    },
    {
      name: "silver",
      description: "The latest row of each key.",
      sql: `SELECT ${listed(silver.columns)}\nFROM ${quoteName(silver.table)}\nLIMIT 100`,
    },
    { name: "gold", description: "The measures of each group.", sql: `${totals}\n${byGroup}` },
    {
      name: "gold-yesterday",
      description: "The measures as they were a day ago. The table must be that old.",
      sql: `${totals} FOR TIMESTAMP AS OF (current_timestamp - INTERVAL '1' DAY)\n${byGroup}`,
    },
    {
      name: "snapshots",
      description: "The versions of silver that FOR VERSION AS OF can read.",
      sql: `SELECT snapshot_id, committed_at, operation\nFROM ${quoteName(`${silver.table}$snapshots`)}\nORDER BY committed_at DESC`,
    },
  ];
}
