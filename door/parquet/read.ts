// A Parquet file goes to the engines as it came, unless a column that some table takes needs reading another way.
import { join } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { bindColumns, extraColumns, type SourceColumn } from "@lakegate/contracts/drift";
import type { Plan } from "@lakegate/contracts/plan";
import { literalPath, rows } from "@lakegate/lake/duckdb";
import { quarantine } from "@lakegate/lake/stop";
import { checkColumns } from "../limits";
import type { Table } from "../reader";
import { byPlace, stage } from "../staging";
import { checkReadable, describeParquet, type SchemaNode } from "./describe";
import { copyUnannotated } from "./footer";
import { AS_IT_IS, equip, hasNanos, isWideDecimal, type Reading, readingOf } from "./readings";

export interface ParquetFile {
  connection: DuckDBConnection;
  path: string;
  plan: Plan;
  folder: string;
  forSpark: boolean;
}

interface Taken {
  place: number;
  column: SourceColumn;
  tree: SchemaNode[];
  reading?: Reading;
}

const named = ({ column }: Taken): string => `Column ${JSON.stringify(column.name)}`;

function takenColumns(plan: Plan, columns: SourceColumn[], trees: SchemaNode[][]): Taken[] {
  const binding = bindColumns(plan, columns);
  const { kept, delivered } = extraColumns(plan, binding);
  return columns.flatMap((column, place) => {
    const [feeds, tree = []] = [binding.places.includes(place), trees[place]];
    if (!feeds && !kept.includes(place) && !delivered.includes(place)) return [];
    const [node] = tree;
    const reading = node && column.kind !== "nested" ? readingOf(column, node, feeds) : undefined;
    // Spark finds a column by its name.
    const isRepeated = columns.some((other) => other !== column && other.name === column.name);
    return [{ place, column, tree, reading: reading ?? (isRepeated ? AS_IT_IS : undefined) }];
  });
}

function checkNested(taken: Taken): string[] {
  if (taken.column.kind !== "nested") return [];
  const wide = taken.tree.find(isWideDecimal);
  if (wide) {
    const what = `holds ${JSON.stringify(wide.name)}, a decimal of precision ${wide.precision}`;
    throw quarantine(
      "TYPE_DRIFT",
      `${named(taken)} ${what}. Inside a struct or a list, 38 is the most that can be read.`,
    );
  }
  return taken.tree.some(hasNanos)
    ? [`${named(taken)} holds times in nanoseconds, which are cut to microseconds.`]
    : [];
}

/** Spark lacks these codecs and encodings. It also checks neither text nor the range of a time, where DuckDB does. */
async function troublesSpark({ connection, path }: ParquetFile, taken: Taken[]): Promise<boolean> {
  const unchecked = taken.filter(
    ({ column, tree }) => column.kind === "text" || tree[0]?.converted_type === "TIMESTAMP_MILLIS",
  );
  await checkReadable(
    connection,
    path,
    unchecked.map(({ place }) => place),
  );
  const odd = "compression IN ('BROTLI', 'LZ4', 'LZO') OR encodings LIKE '%BYTE_STREAM_SPLIT%'";
  return (
    (await rows(connection, `SELECT 1 FROM parquet_metadata(${literalPath(path)}) WHERE ${odd} LIMIT 1`)).length > 0
  );
}

async function restage(file: ParquetFile, table: Table, taken: Taken[]): Promise<Table> {
  const { connection, folder } = file;
  const { columns, warnings } = table;
  let mustStage = file.forSpark && (await troublesSpark(file, taken));
  const bare = taken.flatMap(({ reading, tree }) => (reading?.bare ? tree.map(({ place }) => place) : []));
  const path = bare.length > 0 ? join(folder, "unannotated.parquet") : file.path;
  if (bare.length > 0) await copyUnannotated(file.path, path, bare);
  const relation = byPlace(path, columns.length);
  const any = async (condition: string): Promise<boolean> =>
    (await rows(connection, `SELECT 1 FROM ${relation} WHERE ${condition} LIMIT 1`)).length > 0;

  for (const one of taken) {
    const [{ reading }, cell] = [one, `c${one.place}`];
    if (!reading) continue;
    if (reading.refused && (await any(reading.refused.when(cell))))
      throw quarantine("TYPE_DRIFT", `${named(one)} ${reading.refused.because}. Send it as text, such as Base64.`);
    if (reading.isCut && !(await any(reading.isCut(cell)))) continue;
    if (reading.isCut) warnings.push(`${named(one)} has times finer than a microsecond, which were cut.`);
    mustStage = true;
  }
  if (!mustStage) return table;

  await equip(connection);
  const readings = columns.map((_, place) => taken.find((one) => one.place === place));
  const values = readings.map(
    (one, place) => `${one ? (one.reading ?? AS_IT_IS).sql(`c${place}`) : "NULL"} AS c${place}`,
  );
  const staged = await stage(connection, `SELECT ${values.join(", ")} FROM ${relation}`, folder);
  return {
    ...table,
    path: staged.path,
    columns: columns.map((column, place) => ({ ...column, ...readings[place]?.reading?.as })),
  };
}

export async function readParquetFile(file: ParquetFile): Promise<Table> {
  const { connection, path, plan } = file;
  const { columns, rows: count, trees } = await describeParquet(connection, path);
  checkColumns(columns.length);
  const taken = takenColumns(plan, columns, trees);
  const table = { path, format: "Parquet", columns, rows: count, warnings: taken.flatMap(checkNested) };
  return restage(file, table, taken).catch(async (error: Error) => {
    if (error.name !== "Stop")
      await checkReadable(
        connection,
        path,
        taken.map(({ place }) => place),
      );
    throw error;
  });
}
