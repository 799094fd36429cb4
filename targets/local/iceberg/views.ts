// Lets a query name Iceberg tables, their snapshots and their past, as it would on Athena.
import type { DuckDBConnection } from "@duckdb/node-api";
import { quoteName, quoteText } from "@lakegate/contracts/sql/dialect";
import { literalPath, readParquet } from "@lakegate/lake/duckdb";
import { LOCAL_NAMESPACE } from "@lakegate/lake/stores/iceberg";
import { UsageError } from "@lakegate/lake/usage-error";
import { namesIn } from "../../sql-words";
import { createView } from "../catalog-views";
import type { IcebergTable } from "./catalog";
import { type AsOf, type FieldType, readMetadata, snapshotFiles } from "./snapshot";

export const queryName = ({ namespace, name }: IcebergTable): string =>
  namespace === LOCAL_NAMESPACE ? name : `${namespace}.${name}`;

function duckType(type: FieldType): string {
  if (typeof type === "string")
    return { long: "BIGINT", string: "VARCHAR", binary: "BLOB" }[type] ?? (type.startsWith("fixed") ? "BLOB" : type);
  if (type.type === "list") return `${duckType(type.element)}[]`;
  if (type.type === "map") return `MAP(${duckType(type.key)}, ${duckType(type.value)})`;
  return `STRUCT(${type.fields.map((field) => `${quoteName(field.name)} ${duckType(field.type)}`).join(", ")})`;
}

async function rowsSql({ metadata }: IcebergTable, asOf?: AsOf): Promise<string> {
  const { fields, data, deletes } = await snapshotFiles(metadata, asOf);
  if (data.length === 0)
    return `SELECT ${fields.map(({ name, type }) => `NULL::${duckType(type)} AS ${quoteName(name)}`).join(", ")} LIMIT 0`;
  // By field id, so that a column that was added or renamed is read right from older files. They are named by it too,
  // so that none hides DuckDB's own filename and file_row_number.
  const schema = fields.map(
    ({ id, type }) => `${id}: {name: 'c${id}', type: ${quoteText(duckType(type))}, default_value: NULL}`,
  );
  const options = `schema = MAP {${schema.join(", ")}}, hive_partitioning = false`;
  const columns = fields.map(({ id, name }) => `f.c${id} AS ${quoteName(name)}`).join(", ");
  const rows = `SELECT ${columns} FROM read_parquet([${data.map(literalPath).join(", ")}], ${options}) f`;
  if (deletes.length === 0) return rows;
  return `${rows} ANTI JOIN ${readParquet(deletes)} d ON f.filename = regexp_replace(d.file_path, '^file:(//)?', '') AND f.file_row_number = d.pos`;
}

async function snapshotsSql({ metadata }: IcebergTable): Promise<string> {
  const { snapshots = [] } = await readMetadata(metadata);
  const rows = snapshots.map(
    (one) => `(${one["timestamp-ms"]}, ${one["snapshot-id"]}, ${quoteText(one.summary.operation)})`,
  );
  const values = `(VALUES ${["(NULL::BIGINT, NULL::BIGINT, NULL)", ...rows].join(", ")}) AS t(ms, snapshot_id, operation)`;
  return `SELECT epoch_ms(ms) AS committed_at, snapshot_id, operation FROM ${values} WHERE ms IS NOT NULL`;
}

const TIME_TRAVEL =
  /'(?:[^']|'')*'|([\w."]+)\s+FOR\s+(?:VERSION\s+AS\s+OF\s+(\d+)|TIMESTAMP\s+AS\s+OF\s+TIMESTAMP\s+'([^']*)')/gi;

/** Makes the views that a query needs, and gives the query as DuckDB must see it. */
export async function withIcebergViews(
  connection: DuckDBConnection,
  tables: IcebergTable[],
  sql: string,
  all: boolean,
): Promise<string> {
  const named = namesIn(sql);
  await connection.run("ATTACH ':memory:' AS lake (READ_WRITE)");
  const schemas = new Set<string>();
  for (const table of tables.filter((known) => all || named.has(queryName(known).toLowerCase()))) {
    const own = table.namespace === LOCAL_NAMESPACE;
    const schema = own ? "temp.main" : `lake.${quoteName(table.namespace)}`;
    if (!own) {
      await connection.run(`CREATE SCHEMA IF NOT EXISTS ${schema}`);
      schemas.add(schema);
    }
    const view = (name: string): string => `${own ? "TEMP " : ""}VIEW ${schema}.${quoteName(name)}`;
    await createView(connection, view(table.name), rowsSql(table));
    if (named.has("snapshots")) await createView(connection, view(`${table.name}$snapshots`), snapshotsSql(table));
  }
  // With a schema on the path, its catalog need not be named.
  if (schemas.size > 0) await connection.run(`SET search_path = ${quoteText(["main", ...schemas].join(","))}`);

  let rewritten = sql;
  for (const [index, match] of [...sql.matchAll(TIME_TRAVEL)].reverse().entries()) {
    const [clause, name, version, time = ""] = match;
    if (name === undefined) continue;
    const table = tables.find((known) => queryName(known).toLowerCase() === name.replaceAll('"', "").toLowerCase());
    if (!table) throw new UsageError(`${name} is not an Iceberg table, so it has no past to read.`);
    const moment = await connection.runAndReadAll(`SELECT epoch_ms(TRY_CAST(${quoteText(time)} AS TIMESTAMPTZ))`);
    const asOf = version === undefined ? { time: Number(moment.getRows()[0]?.[0] ?? NaN) } : { version };
    await connection.run(`CREATE TEMP VIEW _past_${index} AS ${await rowsSql(table, asOf)}`);
    rewritten = `${rewritten.slice(0, match.index)}_past_${index}${rewritten.slice(match.index + clause.length)}`;
  }
  if (/\bFOR\s+(TIMESTAMP|VERSION)\s+AS\s+OF\b/i.test(rewritten.replace(/'[^']*'/g, ""))) {
    throw new UsageError("Locally, AS OF takes a snapshot's id or TIMESTAMP '…', and no other expression.");
  }
  return rewritten;
}
