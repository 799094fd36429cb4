// A profile says how one database table is copied into Iceberg. Its keys are as people write them in YAML or HOCON.
import { z } from "zod";

const SECONDS: Record<string, number> = { ms: 0.001, s: 1, m: 60, h: 3600, d: 86_400 };
const DURATION = /^(\d+(?:\.\d+)?) ?(ms|s|m|h|d|(?:millisecond|second|minute|hour|day)s?)$/;

/** In seconds. */
const duration = z
  .string("must be a duration, such as 90s, 10m, 6h or 2d")
  .regex(DURATION, "must be a duration, such as 90s, 10m, 6h or 2d")
  .transform((text) => {
    const [, amount, unit = ""] = DURATION.exec(text) ?? [];
    return Number(amount) * (SECONDS[unit.startsWith("milli") ? "ms" : unit] ?? SECONDS[unit.charAt(0)] ?? NaN);
  });

/** A stretch of the cursor: a duration where it is a time, and a plain number where it is a number. */
const stretch = z.union(
  [
    duration.transform((seconds) => ({ seconds })),
    z
      .number()
      .min(0)
      .transform((units) => ({ units })),
  ],
  {
    error: "must be a duration, such as 10m, or a number for a numeric cursor",
  },
);

const name = z.string().min(1);
const names = z.union([name.transform((one) => [one]), z.array(name)], {
  error: "must be a column or a list of columns",
});

const SECRET =
  /^(env:[A-Za-z_]\w*|arn:aws[\w-]*:secretsmanager:[\w-]+:\d{12}:secret:.+|projects\/[^/]+\/secrets\/[^/]+\/versions\/[^/]+)$/;
const secret = z
  .string()
  .regex(
    SECRET,
    "must be env:NAME, a Secrets Manager ARN, or projects/P/secrets/S/versions/V, and never the secret itself",
  );

/** HOCON reads `a.b = 1` as an object in an object, and Spark wants the dotted name. */
function flatten(value: unknown, path = ""): [string, unknown][] {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return [[path, value]];
  return Object.entries(value).flatMap(([key, inner]) => flatten(inner, path ? `${path}.${key}` : key));
}

const options = z
  .preprocess(
    (value) => (typeof value === "object" && value !== null ? Object.fromEntries(flatten(value)) : value),
    z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).transform(String)),
  )
  .superRefine((given, context) => {
    for (const key of Object.keys(given).filter((key) => /passw|secret|token|^(user|url|dbtable|query)$/i.test(key))) {
      context.addIssue({
        code: "custom",
        path: [key],
        message: "comes from the secret or the jdbc section, and cannot be an option",
      });
    }
  })
  .default({});

/** Columns and their Spark types: a map, or DDL such as `id bigint, total decimal(12,2)`. */
export const sourceSchema = z.union([name, z.record(name, name)], {
  error: "must map columns to types, or be Spark DDL",
});

const jdbc = z.strictObject({
  database: name,
  /** On PostgreSQL it may be `schema.table`. */
  table: name,
  "extract-type": z.enum(["incremental", "full", "full-update"]),
  "incremental-field": name.optional(),
  lookback: stretch.optional(),
  "num-partitions": z.int().min(1).max(256).default(1),
  "query-timeout": duration.optional(),
  "max-batch-interval": stretch.optional(),
  "soft-batch-limit": z.int().positive().optional(),
  "null-cursor": z.enum(["fail", "include", "skip"]).default("fail"),
});

const files = z.strictObject({
  path: name,
  format: z.enum(["parquet", "csv", "json"]).default("parquet"),
  "extract-type": z.enum(["incremental", "full", "full-update"]).default("full"),
  "incremental-field": name.optional(),
  lookback: stretch.optional(),
  "null-cursor": z.enum(["fail", "include", "skip"]).default("fail"),
});

const STEPS = {
  filter: name,
  rename: z.record(name, name),
  cast: z.record(name, name),
  hash: names,
  /** A function of the user's, from a DataFrame to a DataFrame: `file.py:function`. */
  custom: z.string().regex(/^.+\.py:\w+$/, "must be file.py:function"),
};

const step = z
  .strictObject(STEPS)
  .partial()
  .refine((given) => Object.keys(given).length === 1, `must be exactly one of ${Object.keys(STEPS).join(", ")}`);

export const profileSchema = z.strictObject({
  extract: z.strictObject({
    secret: secret.optional(),
    jdbc: jdbc.optional(),
    /** A folder that stands in for the database. */
    files: files.optional(),
    options,
    schema: sourceSchema.optional(),
    "schema-file": name.optional(),
  }),
  transform: z.array(step).default([]),
  /** The key of `hash` steps. */
  "hash-key": secret.default("env:LAKEGATE_HASH_KEY"),
  load: z.strictObject({
    iceberg: z.strictObject({
      table: z
        .string()
        .regex(
          /^(lake\.)?[a-z_][a-z0-9_]*\.[a-z_][a-z0-9_]*$/,
          "must be lake.<namespace>.<table>, in lower-case letters, digits and underscores",
        ),
      "precombine-field": name.optional(),
      /** A folder, or an s3:// or gs:// address. By default, the lake's own. */
      warehouse: z
        .string()
        .regex(/^(?!\w+:\/\/).+|^(s3|gs):\/\/[^/]+/, "must be a folder, or start with s3:// or gs://")
        .optional(),
    }),
    "save-mode": z.enum(["Append", "Overwrite", "Update", "Delete"]).default("Append"),
    "primary-key": names.default([]),
    "partition-by": names.default([]),
    "null-key": z.enum(["fail", "skip"]).default("fail"),
    options,
  }),
  /** On AWS: an EventBridge Scheduler expression. */
  schedule: z
    .string()
    .regex(/^(rate\(\d+ (minute|hour|day)s?\)|cron\(\S+( \S+){5}\))$/, "must be like rate(1 hour) or cron(0 6 * * ? *)")
    .optional(),
});

export type Profile = z.output<typeof profileSchema>;
