// Random contracts, each with random rows that crowd around its bounds.
import fc from "fast-check";
import { decimal, defineDataset, timestamp, z } from "lakegate";
import type { Dataset } from "@lakegate/contracts/dataset";
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { MONTHLY } from "./engine";

export interface GeneratedColumn {
  schema: z.ZodType;
  /** The column's type in the file. */
  stored: string;
  values: fc.Arbitrary<unknown>;
}

export interface GeneratedCase {
  dataset: Dataset;
  /** `id` is the row's position. */
  rows: Record<string, unknown>[];
  /** The rows as a query. */
  sql: string;
}

const one = fc.constantFrom;
const bound = one(-10, -1, 0, 0.1, 0.5, 1, 2, 7, 99.99, 1e9);
const numbers = fc.oneof(
  bound,
  fc.integer({ min: -12, max: 12 }),
  fc.integer({ min: -20000, max: 20000 }).map((cents) => cents / 100),
  one(
    1.5,
    0.001,
    0.1 + 0.2,
    2 ** 31 - 1,
    2 ** 31,
    -(2 ** 31),
    -(2 ** 31) - 1,
    2 ** 53,
    2 ** 63,
    1e-7,
    12345678.5,
    1e300,
  ),
  one(NaN, Infinity, -Infinity, Number.MAX_VALUE, 999.99, 1000),
);

function bounded(base: fc.Arbitrary<z.ZodNumber>): fc.Arbitrary<z.ZodNumber> {
  const bounds = fc.array(fc.tuple(one("gt", "gte", "lt", "lte"), bound), { maxLength: 2 });
  return fc.tuple(base, bounds).map(([schema, all]) => all.reduce((sofar, [op, value]) => sofar[op](value), schema));
}

const numberColumn = fc
  .tuple(
    bounded(
      one(
        z.number(),
        z.int32(),
        z.int(),
        z.uint32(),
        z.number().int(),
        z.int32().multipleOf(3),
        decimal(5, 2),
        decimal(12, 0),
      ),
    ),
    one("DOUBLE", "DOUBLE", "BIGINT", "SMALLINT"),
  )
  .map(([schema, stored]): GeneratedColumn => {
    const limit = stored === "BIGINT" ? 2 ** 53 : 2 ** 15 - 1;
    const values = stored === "DOUBLE" ? numbers : numbers.filter((n) => Number.isInteger(n) && Math.abs(n) <= limit);
    return { schema, stored, values };
  });

const texts = fc.oneof(
  one(
    "",
    " ",
    "usd",
    " USD ",
    "Eur",
    "AUD\n",
    "a@b.co",
    "a@b",
    "AB-12",
    "ab-12\n",
    "NA",
    "null",
    "007",
    "ΟΔΟΣ",
    "Straße",
  ),
  one(
    "123e4567-e89b-42d3-a456-426614174000",
    "it's",
    'say "hi"',
    "back\\slash",
    "\u00a0a\ufeff",
    "a\rb",
    "İ",
    "😀",
    "😀😀😀",
  ),
  fc.string({ unit: one(..."abABkK\u212a1-. \t\nßé"), maxLength: 5 }),
);
const TEXT_STEPS: ((schema: z.ZodString) => z.ZodString)[] = [
  (s) => s.trim(),
  (s) => s.toUpperCase(),
  (s) => s.toLowerCase(),
  (s) => s.min(2),
  (s) => s.max(3),
  (s) => s.length(3),
  (s) => s.startsWith("a"),
  (s) => s.endsWith("b"),
  (s) => s.includes("."),
  (s) => s.includes("'"),
  (s) => s.lowercase(),
  ...[
    /^[a-z]{2}-\d+$/i,
    /^.+$/,
    /^\S*$/,
    /^(a|b)*$/,
    /\s/,
    /^[^\W\d]+$/,
    /k/i,
    /^\p{Lu}+$/u,
    /^.{1,2}$/su,
    /["\\]/,
  ].map((pattern) => (s: z.ZodString) => s.regex(pattern)),
];
const textColumn = fc
  .oneof(
    {
      weight: 4,
      arbitrary: fc
        .array(one(...TEXT_STEPS), { maxLength: 3 })
        .map((steps) => steps.reduce((s, step) => step(s), z.string())),
    },
    one<z.ZodType[]>(
      z.email(),
      z.uuid(),
      z.enum(["it's", "NA", "back\\slash"]),
      z
        .string()
        .trim()
        .toUpperCase()
        .pipe(z.enum(["AUD", "USD", "EUR"])),
    ),
  )
  .map((schema): GeneratedColumn => ({ schema, stored: "VARCHAR", values: texts }));

const days = one(
  "2024-02-29",
  "2023-02-29",
  "2024-09-30",
  "2024-09-31",
  "2024-13-01",
  "1969-12-31",
  "1500-03-01",
  "24-09-01",
);
const times = fc.oneof(
  fc
    .tuple(
      days,
      one("00:00:00", "23:59:59.999999", "12:30:15.5", "24:00:00", "12:60:00", "12:00:60"),
      one("", "Z", "+10:00", "-03:30", "+25:00"),
    )
    .map(([day, time, zone]) => `${day}T${time}${zone}`),
  one("", "yesterday", "infinity", "epoch"),
);
const instants = fc.integer({ min: -3, max: 3 }).map((ms) => new Date(Date.UTC(2024, 8, 1) + ms));
const otherColumn = one<GeneratedColumn[]>(
  { schema: z.boolean(), stored: "BOOLEAN", values: fc.boolean() },
  { schema: z.literal(true), stored: "BOOLEAN", values: fc.boolean() },
  { schema: z.literal([1, 2, 7]), stored: "DOUBLE", values: numbers },
  { schema: z.union([z.literal(1), z.literal(2)]), stored: "DOUBLE", values: numbers },
  { schema: z.iso.date(), stored: "VARCHAR", values: days },
  { schema: timestamp("utc"), stored: "VARCHAR", values: times },
  { schema: timestamp("wall-clock"), stored: "VARCHAR", values: times },
  { schema: z.date().min(new Date(Date.UTC(2024, 8, 1))), stored: "TIMESTAMP", values: instants },
  {
    schema: z.int64().gt(2n ** 53n),
    stored: "UBIGINT",
    values: one(0n, 2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 1n, 2n ** 63n),
  },
);

const column = fc
  .tuple(fc.oneof(numberColumn, textColumn, otherColumn), fc.boolean())
  .map(([made, optional]) => ({ ...made, schema: optional ? made.schema.nullish() : made.schema }));

function literal(value: unknown, type: string): string {
  const text = value instanceof Date ? value.toISOString().slice(0, -1) : String(value);
  return `CAST(${value === null ? "NULL" : quoteText(text)} AS ${type})`;
}

export const generatedCase: fc.Arbitrary<GeneratedCase> = fc
  .array(column, { minLength: 1, maxLength: 3 })
  .chain((columns) => {
    const row = fc.tuple(...columns.map(({ values }) => fc.option(values, { freq: 10 })));
    return fc.array(row, { minLength: 40, maxLength: 60 }).map((rows) => {
      const named = <T>(items: T[]) => Object.fromEntries(items.map((item, at) => [`c${at}`, item]));
      const schema = z.object({ id: z.int32(), ...named(columns.map((made) => made.schema)) });
      const tuples = rows.map(
        (values, at) => `(${at + 1}, ${values.map((value, c) => literal(value, columns[c]!.stored)).join(", ")})`,
      );
      return {
        dataset: defineDataset({ name: "generated", source: MONTHLY, schema }),
        rows: rows.map((values, at) => ({ id: at + 1, ...named(values) })),
        sql: `FROM (VALUES ${tuples.join(", ")}) AS t(${Object.keys(schema.shape).join(", ")})`,
      };
    });
  });
