import { decimal, timestamp, z } from "lakegate";

/** A contract's column, a type in a file, and for each value of that type what is published, or null if it is rejected. */
export const CAST_CASES: [name: string, schema: z.ZodType, stored: string, Record<string, unknown>][] = [
  ["integer", z.int32(), "DOUBLE", { "2.0": 2, "-0.0": 0, "1.5": null, "3e9": null, nan: null, inf: null }],
  ["integer", z.int32(), "UBIGINT", { 7: 7, "18446744073709551615": null }],
  ["integer", z.int32(), "DECIMAL(9,2)", { "7.00": 7, "7.50": null }],
  [
    "integer",
    z.int32(),
    "VARCHAR",
    { "007": 7, "+7": 7, "1.0": 1, "1e3": 1000, "1.5": null, "1e-1": null, "0x10": null, "1_0": null, "": null },
  ],
  ["bigint", z.int64(), "DOUBLE", { "9007199254740992": "9007199254740992", "9007199254740994": null }],
  [
    "bigint",
    z.int64(),
    "VARCHAR",
    { "9007199254740993.5e0": null, "9223372036854775807": "9223372036854775807", "9223372036854775808": null },
  ],
  ["double", z.number(), "FLOAT", { "12.3": 12.3, nan: null }],
  ["double", z.number(), "BIGINT", { 5: 5, "9007199254740993": null }],
  ["double", z.number(), "VARCHAR", { "-12.50": -12.5, "1.": 1, " 1": null, ["9".repeat(309)]: null }],
  ["double", z.number(), "VARCHAR", { ".5": 0.5, "1e-3": 0.001, "1e999": null, NaN: null, "1d": null }],
  [
    "double",
    z.number(),
    "VARCHAR",
    {
      "9007199254740993": null,
      "9007199254740992": 2 ** 53,
      "100000000000000000000": 1e20,
      "1e-400": null,
      "0e5": 0,
      "0.00019643515250010635": 0.00019643515250010636,
    },
  ],
  ["double", z.number(), "DECIMAL(20,2)", { "12345678901234567.89": null, "-19.90": -19.9 }],
  [
    "decimal",
    decimal(12, 2),
    "DOUBLE",
    { "19.99": "19.99", "1234567890.12": "1234567890.12", "0.005": null, "1e10": null },
  ],
  ["decimal", decimal(12, 2), "FLOAT", { "19.99": "19.99" }],
  ["decimal", decimal(12, 2), "DECIMAL(20,8)", { "1.5": "1.50", "0": "0.00", "1.00000001": null }],
  [
    "decimal",
    decimal(12, 2),
    "VARCHAR",
    { "1.2300": "1.23", "1.5e2": "150.00", "1.234": null, "1e-30": null, ".": null },
  ],
  ["decimal", decimal(12, 2), "VARCHAR", { "-19.99": "-19.99", "1_0.00": null, " 1.00": null, "10000000000.00": null }],
  ["text", z.string(), "DECIMAL(10,10)", { "0.5": "0.5000000000", "0": "0.0000000000" }],
  ["boolean", z.boolean(), "VARCHAR", { TRUE: true, 0: false, maybe: null }],
  ["text", z.string(), "DOUBLE", { "123.0": "123", "1.5": "1.5", "12345678.5": "12345678.5", "1e20": "1e+20" }],
  ["date", z.iso.date(), "TIMESTAMP", { "2024-09-01": "2024-09-01", "2024-09-01 00:00:01": null }],
  [
    "timestamp",
    timestamp("utc"),
    "VARCHAR",
    {
      "2024-09-01T10:00:00+10:00": "2024-09-01 00:00:00",
      "2024-09-01 10:00": "2024-09-01 10:00:00",
      "2024-09-01 10:00:00.1234567": null,
      "2024-09-01T23:59:59Z": "2024-09-01 23:59:59",
      "2024-09-01 23:59:59": "2024-09-01 23:59:59",
      "2024-09-01T10:00Z": "2024-09-01 10:00:00",
      "2024-09-01T24:00:00Z": null,
      "2024-09-01 25:00:00": null,
      "2024-09-01 23:59:60": null,
      "2024-02-30T10:00:00Z": null,
      "2024-09-01T 1:00:00Z": null,
    },
  ],
  [
    "timestamp",
    timestamp("wall-clock"),
    "TIMESTAMP_NS",
    { "1969-12-31 23:59:59.5": "1969-12-31 23:59:59.5", "2024-09-01 00:00:00.000000001": null },
  ],
  [
    "timestamp",
    timestamp("wall-clock"),
    "TIMESTAMP_MS",
    { "2024-03-10 02:30:00.123": "2024-03-10 02:30:00.123", "12024-01-01": null },
  ],
  ["timestamp", timestamp("utc"), "TIMESTAMPTZ", { "2024-09-01 10:00:00+10": "2024-09-01 00:00:00" }],
];

/** The values as a file's rows: `id` from 1, and `v`. */
export function castCaseSql(stored: string, values: string[]): string {
  return `FROM (VALUES ${values.map((value, at) => `(${at + 1}, CAST('${value}' AS ${stored}))`).join(", ")}) AS t(id, v)`;
}
