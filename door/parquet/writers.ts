// What a file's writer says of its values, in the footer's own notes.
import type { DuckDBConnection } from "@duckdb/node-api";
import { literalPath, rows } from "@lakegate/lake/duckdb";
import { durationUnits } from "./durations";
import type { Field } from "./fields";

/** Spark 2 wrote dates and times in a calendar of its own, and later ones can. */
function hasLegacyCalendar(notes: Map<string, string>): boolean {
  return (
    ["legacyDateTime", "legacyINT96"].some((mark) => notes.has(`org.apache.spark.${mark}`)) ||
    /^[12]\./.test(notes.get("org.apache.spark.version") ?? "")
  );
}

export async function writerWarnings(
  connection: DuckDBConnection,
  path: string,
  relation: string,
  taken: (Field & { place: number })[],
): Promise<string[]> {
  const sql = `SELECT TRY(decode(key)) AS key, TRY(decode(value)) AS value FROM parquet_kv_metadata(${literalPath(path)})`;
  const notes = new Map(
    (await rows<{ key: string; value: string }>(connection, sql)).map(({ key, value }) => [key, value]),
  );
  const units = durationUnits(notes.get("ARROW:schema"));
  const warnings: string[] = [];
  for (const { place, column, cell } of taken) {
    const named = `Column ${JSON.stringify(column.name)}`;
    if (units[place]) warnings.push(`${named} is a duration, and was read as its count of ${units[place]}.`);
    if (!hasLegacyCalendar(notes) || !["date", "timestamp"].includes(column.kind)) continue;
    // The calendars also differ in a zone's offset before 1900.
    const from = column.kind === "date" ? "1582-10-15" : "1900-01-01";
    if ((await rows(connection, `SELECT 1 FROM ${relation} WHERE ${cell} < '${from}' LIMIT 1`)).length > 0)
      warnings.push(
        `${named} has values before ${from} in Spark's legacy calendar, which may be days off. Have it written with the rebase mode CORRECTED.`,
      );
  }
  return warnings;
}
