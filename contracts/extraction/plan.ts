import { ContractError } from "../contract-error";
import { type Profile, profileSchema } from "./profile";

export const EXTRACTION_FORMAT = 1;

type Stretch = { seconds: number } | { units: number };

/** A compiled profile: plain JSON that names secrets and holds none. */
export interface ExtractionPlan {
  formatVersion: number;
  /** `<namespace>.<table>`. It is the dataset of its runs. */
  name: string;
  extract: {
    source:
      | { kind: "jdbc"; secret: string; database: string; table: string }
      | { kind: "files"; path: string; format: string };
    type: "incremental" | "full" | "full-update";
    cursor: string | null;
    lookback: Stretch | null;
    partitions: number;
    timeoutSeconds: number | null;
    maxBatchInterval: Stretch | null;
    softBatchLimit: number | null;
    /** What an incremental read does with rows whose cursor is NULL: stop, read them on every run, or count and leave them. */
    nullCursor: "fail" | "include" | "skip";
    options: Record<string, string>;
    /** Spark DDL, or columns and their Spark types. */
    schema: string | Record<string, string> | null;
  };
  /** A custom step carries its file's text, so that the plan is all that a job needs. */
  transform: (
    | { filter: string }
    | { rename: Record<string, string> }
    | { cast: Record<string, string> }
    | { hash: string[] }
    | { custom: { file: string; code: string; function: string } }
  )[];
  /** Names a secret. Null where nothing is hashed. */
  hashKey: string | null;
  load: {
    namespace: string;
    table: string;
    /** Null for the lake's own. */
    warehouse: string | null;
    mode: "Append" | "Overwrite" | "Update" | "Delete";
    /** These three go by the names that columns have after the transforms. */
    key: string[];
    precombine: string | null;
    partitionBy: string[];
    nullKey: "fail" | "skip";
    options: Record<string, string>;
  };
  schedule: string | null;
}

/** What a profile refers to. Paths are from the profile's own folder. */
export interface ProfileFiles {
  resolve(path: string): string;
  text(path: string): string;
  schema(path: string): ExtractionPlan["extract"]["schema"];
}

const fault = (path: string, message: string): ContractError => new ContractError(`${path}: ${message}`);

function parse(given: unknown): Profile {
  const parsed = profileSchema.safeParse(given, {
    error: ({ input }) => (input === undefined ? "is required" : undefined),
  });
  if (parsed.success) return parsed.data;
  // A misspelt key also leaves the right one missing, so it is told first.
  const faults = parsed.error.issues.flatMap((issue) =>
    issue.code === "unrecognized_keys"
      ? issue.keys.map((key) => ({ first: true, text: `${[...issue.path, key].join(".")}: there is no such key` }))
      : [{ first: false, text: `${issue.path.join(".") || "the profile"}: ${issue.message}` }],
  );
  throw new ContractError(
    faults
      .sort((a, b) => Number(b.first) - Number(a.first))
      .map(({ text }) => text)
      .join("; "),
  );
}

function compileExtract({ extract }: Profile, files: ProfileFiles): ExtractionPlan["extract"] {
  const { jdbc, secret } = extract;
  const from = jdbc ?? extract.files;
  if (!from || (jdbc && extract.files)) throw fault("extract", "needs one of jdbc and files");
  if (jdbc && !secret) throw fault("extract.secret", "is needed to reach the database");
  if (extract.schema && extract["schema-file"])
    throw fault("extract.schema-file", "cannot stand beside extract.schema");
  if (from["extract-type"] === "incremental" && !from["incremental-field"]) {
    throw fault(`extract.${jdbc ? "jdbc" : "files"}.incremental-field`, "is needed for an incremental extract");
  }
  const interval = jdbc?.["max-batch-interval"];
  if (interval && Object.values(interval)[0] === 0) throw fault("extract.jdbc.max-batch-interval", "must be above 0");
  return {
    source:
      jdbc && secret
        ? { kind: "jdbc", secret, database: jdbc.database, table: jdbc.table }
        : { kind: "files", path: files.resolve(extract.files?.path ?? ""), format: extract.files?.format ?? "" },
    type: from["extract-type"],
    cursor: from["incremental-field"] ?? null,
    lookback: from.lookback ?? null,
    partitions: jdbc?.["num-partitions"] ?? 1,
    timeoutSeconds: jdbc?.["query-timeout"] ?? null,
    maxBatchInterval: interval ?? null,
    softBatchLimit: jdbc?.["soft-batch-limit"] ?? null,
    nullCursor: from["null-cursor"],
    options: extract.options,
    schema: extract["schema-file"] ? files.schema(extract["schema-file"]) : (extract.schema ?? null),
  };
}

function compileLoad(
  { load, transform }: Profile,
  extract: ExtractionPlan["extract"],
  files: ProfileFiles,
): ExtractionPlan["load"] {
  const [namespace = "", table = ""] = load.iceberg.table.split(".").slice(-2);
  const [mode, key, { warehouse }] = [load["save-mode"], load["primary-key"], load.iceberg];
  let precombine = load.iceberg["precombine-field"] ?? null;
  if (precombine === "jdbc.incremental-field") {
    if (!extract.cursor) throw fault("load.iceberg.precombine-field", "names an incremental-field that is not set");
    precombine = transform.reduce(
      (column, { rename }) => (rename && Object.hasOwn(rename, column) ? (rename[column] ?? column) : column),
      extract.cursor,
    );
  }
  if (key.length === 0 && (mode === "Update" || mode === "Delete" || extract.type === "full-update")) {
    throw fault(
      "load.primary-key",
      `is needed for ${extract.type === "full-update" ? "a full-update" : `save-mode ${mode}`}`,
    );
  }
  if (
    key.length === 0 &&
    extract.type === "incremental" &&
    (Object.values(extract.lookback ?? {})[0] || extract.nullCursor === "include")
  ) {
    throw fault(
      "load.primary-key",
      "is needed to tell a row that is read again, through the lookback or a null cursor, from a new one",
    );
  }
  const place = warehouse === undefined ? null : files.resolve(warehouse);
  return {
    namespace,
    table,
    warehouse: place,
    mode,
    key,
    precombine,
    partitionBy: load["partition-by"],
    nullKey: load["null-key"],
    options: load.options,
  };
}

export function compileProfile(given: unknown, files: ProfileFiles): ExtractionPlan {
  const profile = parse(given);
  const extract = compileExtract(profile, files);
  const load = compileLoad(profile, extract, files);
  const transform = profile.transform.map((step) => {
    if (step.custom === undefined) return step as ExtractionPlan["transform"][number];
    const [, file = "", name = ""] = /^(.*):(\w+)$/.exec(step.custom) ?? [];
    return { custom: { file, code: files.text(file), function: name } };
  });
  return {
    formatVersion: EXTRACTION_FORMAT,
    name: `${load.namespace}.${load.table}`,
    extract,
    transform,
    hashKey: profile.transform.some(({ hash }) => hash) ? profile["hash-key"] : null,
    load,
    schedule: profile.schedule ?? null,
  };
}

/** The names of the secrets that a plan's job reads. */
export function secretsOf({ extract: { source }, hashKey }: ExtractionPlan): string[] {
  return [...(source.kind === "jdbc" ? [source.secret] : []), ...(hashKey === null ? [] : [hashKey])];
}
