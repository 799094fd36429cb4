import { open } from "node:fs/promises";
import type { DuckDBConnection } from "@duckdb/node-api";
import type { SourceColumn } from "@lakegate/contracts/drift";
import type { SourceKind } from "@lakegate/contracts/sql/casts";
import { isResourceError, literalPath, readParquet, rows } from "@lakegate/lake/duckdb";
import { quarantine, type Stop } from "@lakegate/lake/stop";

const MAGIC = "PAR1";

interface SchemaNode {
  name: string;
  num_children: bigint | null;
  logical_type: string | null;
}

/** The error that DuckDB gave on reading the file, as a verdict on that file. */
export function unreadable(error: unknown, path: string): Stop {
  if (isResourceError(error)) throw error;
  const cause = (error as Error).message.split("\n")[0]?.replaceAll(path, "the file");
  return quarantine("MALFORMED_FILE", `The Parquet file is damaged. Get it again from its source. (${cause})`);
}

/** Reads every value, which the footer alone does not vouch for. */
export async function checkReadable(connection: DuckDBConnection, path: string): Promise<void> {
  try {
    await connection.run(`SELECT max(hash(COLUMNS(*))) FROM ${readParquet([path])}`);
  } catch (error) {
    throw unreadable(error, path);
  }
}

async function checkEnd(path: string): Promise<void> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const textAt = async (position: number, length: number): Promise<string> => {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
      return buffer.toString("latin1", 0, bytesRead);
    };
    if (size < 12 || (await textAt(size - 4, 4)) !== MAGIC) {
      throw quarantine(
        "MALFORMED_FILE",
        `The Parquet file is cut off: its ${size.toLocaleString("en-US")} bytes end before its footer. Get it again from its source.`,
      );
    }
  } finally {
    await file.close();
  }
}

function kindOf(type: string, logical: string): SourceKind {
  if (logical.startsWith("NullType") || type === '"NULL"') return "null";
  if (/^(STRUCT|MAP|UNION|VARIANT)|\]$/.test(type)) return "nested";
  if (/^U?(TINYINT|SMALLINT|INTEGER|BIGINT)$/.test(type)) return "integer";
  if (type.startsWith("DECIMAL")) return "decimal";
  if (type === "TIMESTAMP_NS") return "nanos";
  if (type.startsWith("TIMESTAMP")) return logical.includes("NANOS=Nano") ? "nanos_utc" : "timestamp";
  const plain: Record<string, SourceKind> = {
    BOOLEAN: "boolean",
    FLOAT: "float",
    DOUBLE: "double",
    VARCHAR: "text",
    JSON: "text",
    DATE: "date",
  };
  return plain[type] ?? "other";
}

/** The footer lists a tree depth first. These are the children of its root. */
function topLevel(nodes: SchemaNode[]): SchemaNode[] {
  const top: SchemaNode[] = [];
  let descendants = 0;
  for (const node of nodes.slice(1)) {
    if (descendants === 0) top.push(node);
    else descendants--;
    descendants += Number(node.num_children ?? 0);
  }
  return top;
}

/** The columns and the row count of a Parquet file, from its footer alone. */
export async function describeParquet(
  connection: DuckDBConnection,
  path: string,
): Promise<{ columns: SourceColumn[]; rows: number }> {
  await checkEnd(path);
  try {
    // DuckDB's own names are made unique, and its types hide the null type, so the footer's tree is read too.
    const tree = `SELECT name, num_children, logical_type FROM parquet_schema(${literalPath(path)})`;
    const nodes = topLevel(await rows<SchemaNode>(connection, tree));
    const types = await rows<{ column_type: string }>(connection, `DESCRIBE FROM ${readParquet([path])}`);
    const [file] = await rows<{ n: bigint }>(
      connection,
      `SELECT num_rows AS n FROM parquet_file_metadata(${literalPath(path)})`,
    );
    const columns = nodes.map(({ name, logical_type }, index) => {
      const type = types[index]?.column_type ?? "";
      return { name, type, kind: kindOf(type, logical_type ?? "") };
    });
    return { columns, rows: Number(file?.n) };
  } catch (error) {
    throw unreadable(error, path);
  }
}
