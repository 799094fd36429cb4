// The Parquet types that one engine or both would misread, and how each is read instead.
import type { DuckDBConnection } from "@duckdb/node-api";
import type { SourceColumn } from "@lakegate/contracts/drift";
import { functionName } from "@lakegate/lake/duckdb";
import type { SchemaNode } from "./describe";

export interface Reading {
  /** SQL for the value. */
  sql(cell: string): string;
  prepare?(connection: DuckDBConnection): Promise<void>;
  /** What the column is then. */
  as?: Partial<SourceColumn>;
  /** The cell is the stored value, with its annotation off. */
  bare?: boolean;
  /** True for a value with digits finer than a microsecond. Without one, the column needs no other reading. */
  isCut?(cell: string): string;
  /** True for a value that cannot be read so, and why. */
  refused?: { when(cell: string): string; because: string };
}

const TEXT = { kind: "text", exact: true } as const;
const JULIAN_1970 = 2_440_588;

export const isWideDecimal = ({ precision }: SchemaNode): boolean => Number(precision) > 38;
const isUtcNanos = ({ logical_type: type }: SchemaNode): boolean =>
  /^TimestampType\(isAdjustedToUTC=1.*NANOS=Nano/.test(type ?? "");
export const hasNanos = (node: SchemaNode): boolean => isUtcNanos(node) || node.type === "INT96";

function decimalText(bytes: Uint8Array, scale: number): string {
  const whole = BigInt.asIntN(8 * bytes.length, BigInt(`0x0${Buffer.from(bytes).toString("hex")}`));
  const digits = (whole < 0n ? -whole : whole).toString().padStart(scale + 1, "0");
  const point = digits.length - scale;
  return `${whole < 0n ? "-" : ""}${digits.slice(0, point)}${scale > 0 ? "." : ""}${digits.slice(point)}`;
}

/** DuckDB has no exact number of more than 38 digits. */
async function registerDecimalText(connection: DuckDBConnection, name: string): Promise<void> {
  const { BLOB, DuckDBScalarFunction, INTEGER, VARCHAR } = await import("@duckdb/node-api");
  connection.registerScalarFunction(
    DuckDBScalarFunction.create({
      name,
      parameterTypes: [BLOB, INTEGER],
      returnType: VARCHAR,
      mainFunction(_, given, texts) {
        for (const [row, [blob, scale]] of (given.getRows() as [{ bytes: Uint8Array } | null, number][]).entries())
          texts.setItem(row, blob && decimalText(blob.bytes, scale));
        texts.flush();
      },
    }),
  );
}

function littleEndian(cell: string, from: number, bytes: number, type: string): string {
  const pairs = Array.from({ length: bytes }, (_, at) => `substr(hex(${cell}), ${2 * (from + bytes - at) - 1}, 2)`);
  return `CAST(CAST(unhex(${pairs.join(" || ")}) AS BIT) AS ${type})`;
}

/** Eight bytes of nanoseconds, and four of a Julian day. */
const INT96: Reading = {
  bare: true,
  isCut: (cell) => `${littleEndian(cell, 0, 8, "BIGINT")} % 1000 <> 0`,
  sql: (cell) =>
    `make_timestamp((${littleEndian(cell, 8, 4, "INTEGER")}::BIGINT - ${JULIAN_1970}) * 86400000000 + ${littleEndian(cell, 0, 8, "BIGINT")} // 1000)`,
};

/** Rounded down, as Spark does. DuckDB would round a time before 1970 up. */
const UTC_NANOS: Reading = {
  bare: true,
  isCut: (cell) => `${cell} % 1000 <> 0`,
  sql: (cell) => `make_timestamp(${cell} // 1000 - CAST(${cell} % 1000 < 0 AS BIGINT))`,
  as: { kind: "timestamp" },
};

const UNMARKED_TEXT: Reading = {
  sql: (cell) => `decode(${cell})`,
  as: { kind: "text" },
  refused: {
    when: (cell) => `${cell} IS NOT NULL AND TRY(decode(${cell})) IS NULL`,
    because: "holds bytes that are not UTF-8 text",
  },
};

export const AS_IT_IS: Reading = { sql: (cell) => cell };

/** `feeds` says that a contract's column takes it, and not only `_extra`. */
export function readingOf({ type }: SourceColumn, node: SchemaNode, feeds: boolean): Reading | undefined {
  if (isWideDecimal(node)) {
    const as = { ...TEXT, json: true, holds: ["number" as const], type: `DECIMAL(${node.precision},${node.scale})` };
    const name = functionName("wide_decimal");
    return {
      bare: true,
      prepare: (connection) => registerDecimalText(connection, name),
      sql: (cell) => `${name}(${cell}, ${Number(node.scale)})`,
      as,
    };
  }
  if (node.type === "INT96") return INT96;
  if (isUtcNanos(node)) return UTC_NANOS;
  // Spark knows none of these.
  if (node.logical_type?.startsWith("Float16")) return AS_IT_IS;
  if (/^(UUID|TIME(_NS| WITH TIME ZONE)?)$/.test(type))
    return { sql: (cell) => `CAST(${cell} AS VARCHAR)`, as: { ...TEXT, holds: [] } };
  return type === "BLOB" && feeds ? UNMARKED_TEXT : undefined;
}
