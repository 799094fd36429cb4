// Calls each difference between two plans safe or breaking. A change is breaking if a file that passed could now fail,
// or a query that worked could now fail or mean something else. Where that cannot be ruled out, it is breaking.
import type { BatchRule } from "./batch-rules";
import { isJson, typeName, widens } from "./column-types";
import type { Check, Column } from "./columns";
import { markerOf } from "./dataset";
import { matchKey } from "./match-key";
import { callOf } from "./lakehouse";
import type { Plan } from "./plan";
import { checkName } from "./row-rules";

export interface Change {
  breaking: boolean;
  what: string;
}

const safe = (what: string): Change => ({ breaking: false, what });
const breaking = (what: string): Change => ({ breaking: true, what });
const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Numbers by their value, exactly where they are whole, and times by their text. */
function order(a: string | number, b: string | number): number {
  const whole = [a, b].every((value) => /^-?\d+$/.test(String(value)));
  const difference = whole ? Number(BigInt(a) - BigInt(b)) : Number(a) - Number(b);
  return Number.isNaN(difference) ? String(a).localeCompare(String(b)) : difference;
}

/** Whether every value that keeps `held` keeps `wanted` too. */
function implies(held: Check, wanted: Check): boolean {
  if (held.kind === "oneOf" && wanted.kind === "oneOf")
    return held.values.every((value) => wanted.values.includes(value));
  if (held.kind === "multipleOf" && wanted.kind === "multipleOf")
    return BigInt(held.value) % BigInt(wanted.value) === 0n;
  if (held.kind === "pattern" && wanted.kind === "pattern") return held.pattern === wanted.pattern;
  if (!("op" in held && "op" in wanted) || held.kind !== wanted.kind) return false;
  const difference = order(held.value, wanted.value);
  if (wanted.op === "=") return held.op === "=" && difference === 0;
  if (held.op !== "=" && held.op[0] !== wanted.op[0]) return false;
  if (difference === 0) return wanted.op.endsWith("=") || !held.op.endsWith("=");
  return wanted.op.startsWith(">") ? difference > 0 : difference < 0;
}

const INT32_BOUNDS: Column["checks"] = [
  { kind: "compare", op: ">=", value: String(-(2 ** 31)), after: 0 },
  { kind: "compare", op: "<", value: String(2 ** 31), after: 0 },
];

/** `given` is what the earlier type held by itself. */
function checkChanges(
  name: string,
  before: Column["checks"],
  after: Column["checks"],
  given: Column["checks"],
): Change[] {
  const follows = (from: Column["checks"], check: Column["checks"][number]): boolean =>
    from.some((held) => held.after === check.after && implies(held, check));
  return [
    ...after
      .filter((check) => !follows([...before, ...given], check))
      .map((check) => breaking(`a tighter rule: ${checkName(name, check)}`)),
    ...before
      .filter((check) => !follows(after, check))
      .map((check) => safe(`a rule is loosened or gone: ${checkName(name, check)}`)),
  ];
}

function columnChanges(before: Column, after: Column): Change[] {
  const { name } = after;
  const isWider = widens(before.type, after.type);
  // A text column's width follows from its length rule, which is judged with the other rules.
  if (!isWider && !same(before.type, after.type) && !(before.type.kind === "text" && after.type.kind === "text")) {
    const [from, to] = [before, after].map(({ type }) =>
      type.kind === "timestamp" ? `TIMESTAMP (${type.utc ? "utc" : "wall-clock"})` : typeName(type),
    );
    return [breaking(`${name} changes from ${from} to ${to}`)];
  }
  const lost = (from: Column, to: Column): string[] =>
    from.aliases.filter((alias) => ![name, ...to.aliases].map(matchKey).includes(matchKey(alias)));
  return [
    ...(isWider ? [safe(`${name} widens from ${typeName(before.type)} to ${typeName(after.type)}`)] : []),
    ...(before.required === after.required
      ? []
      : [
          after.required
            ? breaking(`${name} becomes required`)
            : breaking(`${name} becomes optional, so readers may meet NULL`),
        ]),
    ...(same(before.normalisers, after.normalisers) ? [] : [breaking(`${name} is trimmed or cased differently`)]),
    ...(isJson(before.type) === isJson(after.type)
      ? []
      : [breaking(`${name} ${isJson(after.type) ? "becomes" : "is no longer"} JSON`)]),
    ...(["path", "fromPath", "epoch", "zone"] as const)
      .filter((key) => !same(before[key], after[key]))
      .map((key) => breaking(`${name} is read by another ${key}`)),
    ...(before.mask === after.mask ? [] : [breaking(`${name} ${after.mask ? "becomes" : "is no longer"} masked`)]),
    ...(before.references === after.references
      ? []
      : [
          after.references
            ? breaking(`a tighter rule: ${name} is in ${after.references}`)
            : safe(`${name} no longer references ${before.references}`),
        ]),
    ...lost(before, after).map((alias) => breaking(`${name} is no longer read from ${alias}`)),
    ...lost(after, before).map((alias) => safe(`${name} is also read from ${alias}`)),
    ...checkChanges(name, before.checks, after.checks, before.type.kind === "integer" ? INT32_BOUNDS : []),
  ];
}

function schemaChanges(before: Plan, after: Plan): Change[] {
  const gone = before.columns.filter(({ name }) => !after.columns.some((column) => column.name === name));
  return [
    ...gone.map(({ name }) => breaking(`${name} is removed`)),
    ...after.columns.flatMap((column) => {
      const old = before.columns.find(({ name }) => name === column.name);
      if (old) return columnChanges(old, column);
      return [
        column.required ? breaking(`${column.name} is new and required`) : safe(`${column.name} is new and optional`),
      ];
    }),
  ];
}

function rowRuleChanges(before: Plan, after: Plan): Change[] {
  const beyond = (plan: Plan, others: Plan): Plan["customRowRules"] =>
    plan.customRowRules.filter(
      ({ sql, severity }) =>
        !others.customRowRules.some((rule) => same(rule.sql, sql) && (rule.severity !== "warn" || severity === "warn")),
    );
  return [
    ...beyond(after, before).map(({ name, severity }) =>
      severity === "warn" ? safe(`a new warning: ${name}`) : breaking(`a new or changed row rule: ${name}`),
    ),
    ...beyond(before, after).map(({ name }) => safe(`a row rule is gone or changed: ${name}`)),
  ];
}

function batchRuleImplies(held: BatchRule, wanted: BatchRule): boolean {
  const measuresAlike =
    wanted.checks.length > 0
      ? wanted.checks.every((check) => held.checks.some((known) => implies(known, check)))
      : held.kind !== "sql" || same(held.measure, wanted.measure);
  return (
    held.kind === wanted.kind &&
    same([...held.columns].sort(), [...wanted.columns].sort()) &&
    measuresAlike &&
    (held.volume?.within ?? 0) <= (wanted.volume?.within ?? 0) &&
    (held.severity === "hard" || wanted.severity === "warn") &&
    (held.min ?? -Infinity) >= (wanted.min ?? -Infinity) &&
    (held.max ?? Infinity) <= (wanted.max ?? Infinity)
  );
}

function batchRuleChanges(before: Plan, after: Plan): Change[] {
  const beyond = (rules: BatchRule[], others: BatchRule[]): BatchRule[] =>
    rules.filter((rule) => !others.some((other) => batchRuleImplies(other, rule)));
  return [
    ...beyond(after.batchRules, before.batchRules).map(({ name, severity }) =>
      severity === "hard" ? breaking(`a tighter batch rule: ${name}`) : safe(`a new warning: ${name}`),
    ),
    ...beyond(before.batchRules, after.batchRules).map(({ name, kind, severity }) =>
      kind === "unique" && severity === "hard"
        ? breaking(`a key is no longer promised: ${name}`)
        : safe(`a batch rule is loosened or gone: ${name}`),
    ),
  ];
}

function policyChanges(before: Plan, after: Plan): Change[] {
  const changes: Change[] = [];
  const compare = <T>(
    what: string,
    read: (plan: Plan) => T,
    breaks: (from: T, to: T) => boolean = () => true,
  ): void => {
    const [from, to] = [read(before), read(after)];
    if (!same(from, to))
      changes.push({
        breaking: breaks(from, to),
        what: `${what} changes from ${JSON.stringify(from) ?? "none"} to ${JSON.stringify(to) ?? "none"}`,
      });
  };
  const loses = (from: unknown[] = [], to: unknown[] = []): boolean =>
    from.some((item) => !to.some((kept) => same(kept, item)));
  compare("what a delivery replaces", ({ source }) => (source.kind === "dropped" ? source.onNewBytes : source.kind));
  compare(
    "source.monthColumn",
    ({ source }) => (source.kind === "monthly" ? source.monthColumn : undefined),
    (_, to) => to !== undefined,
  );
  compare(
    "source.sameBytes",
    ({ source }) => (source.kind === "dropped" && source.sameBytes) || "skip",
    () => false,
  );
  compare("source.complete", markerOf);
  compare("key", ({ upsert }) => upsert?.key);
  compare("latestBy", ({ upsert }) => upsert?.latestBy);
  compare("deleteWhen", ({ upsert }) => upsert?.deleteWhen?.duckdb);
  compare("input", ({ input }) => input);
  if (before.input.header === false && after.input.header === false)
    compare("the order of the fields", ({ columns }) => columns.map(({ name }) => name));
  compare("publish", ({ publish }) => publish, loses);
  compare(
    "drift.newColumns",
    ({ drift }) => drift.newColumns,
    (from, to) => from === "keep" || to === "quarantine",
  );
  compare(
    "drift.changedTypes",
    ({ drift }) => drift.changedTypes,
    (_, to) => to === "strict",
  );
  compare(
    "drift.unusedColumns",
    ({ drift }) => drift.unusedColumns,
    (from, to) => after.drift.newColumns === "quarantine" && loses(from, to),
  );
  compare("silver's key", ({ lakehouse }) => lakehouse?.silver.key);
  compare("silver's partitioning", ({ lakehouse }) => lakehouse?.silver.partitionBy);
  compare(
    "silver's columns",
    ({ lakehouse }) => lakehouse?.silver.columns.map(({ name, from }) => (name === from ? name : `${from} as ${name}`)),
    loses,
  );
  compare("gold's groups", ({ lakehouse }) => lakehouse?.gold.groupBy.map(({ name }) => name));
  compare(
    "gold's measures",
    ({ lakehouse }) => lakehouse?.gold.measures.map((one) => `${one.name} = ${callOf(one)}`),
    loses,
  );
  return changes;
}

export function changesBetween(before: Plan, after: Plan): Change[] {
  return [schemaChanges, rowRuleChanges, batchRuleChanges, policyChanges].flatMap((find) => find(before, after));
}
