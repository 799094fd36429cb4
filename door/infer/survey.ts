// Finds the type of each of a file's columns, by the door's own readers and the engine's own casts.
// So a type is chosen only if every value of the file would pass as that type.
import type { DuckDBConnection } from "@duckdb/node-api";
import { z } from "zod";
import type { ColumnType } from "@lakegate/contracts/column-types";
import { type Dataset, defineDataset } from "@lakegate/contracts/dataset";
import type { SourceColumn } from "@lakegate/contracts/drift";
import { matchKey } from "@lakegate/contracts/match-key";
import { compilePlan } from "@lakegate/contracts/plan";
import { castSql } from "@lakegate/contracts/sql/casts";
import { DIALECTS } from "@lakegate/contracts/sql/dialect";
import { rows } from "@lakegate/lake/duckdb";
import { Stop } from "@lakegate/lake/stop";
import { UsageError } from "@lakegate/lake/usage-error";
import { admit, type Admitted } from "../admit";
import { settleSpellings } from "../spellings/index";
import { byPlace } from "../staging";

export interface Inferred {
  name: string;
  /** The file's name for it. */
  header: string;
  type: ColumnType;
  required: boolean;
  /** Why it is text, where that may surprise. */
  remark?: string;
}

export interface Survey {
  columns: Inferred[];
  /** Lists, objects and columns with no name, which a contract cannot hold. */
  nested: string[];
}

const TEXT: ColumnType = { kind: "text", maxBytes: 0 };
const ID = /(^|_)(id|code|zip|postcode|phone|version|ver|sku|ean|isbn|iban)$/;
const MONEY = /amount|price|total|cost|fare|fee|balance|revenue|salary|tax/;

export function columnNames(headers: string[]): string[] {
  const taken = new Set<string>();
  return headers.map((header, index) => {
    const words = header
      .replaceAll("ß", "ss")
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .replace(/([a-z\d])([A-Z])/g, "$1_$2")
      .toLowerCase()
      .match(/[a-z\d]+/g);
    const base = (words?.join("_") ?? `column_${index + 1}`).replace(/^\d/, "n_$&").slice(0, 56);
    const isFree = (name: string): boolean =>
      !taken.has(matchKey(name)) && headers.every((other, at) => at === index || matchKey(other) !== matchKey(name));
    let name = base;
    for (let n = 2; !isFree(name); n++) name = `${base}_v${n}`;
    taken.add(matchKey(name));
    return name;
  });
}

/** `cents` says that it looks like money, and `long` that a double would lose some of its digits. */
function candidates({ kind, type }: SourceColumn, cents: boolean, long: boolean): ColumnType[] {
  const [precision = 0, scale = 0] = type.match(/\d+/g)?.map(Number) ?? [];
  const time: ColumnType = { kind: "timestamp", utc: kind === "text" || type.includes("TIME ZONE") };
  const money: ColumnType[] = cents ? [{ kind: "decimal", precision: long ? 38 : 18, scale: 2 }] : [];
  const byKind: Partial<Record<SourceColumn["kind"], ColumnType[]>> = {
    text: [
      ...money,
      { kind: "bigint" },
      long ? { kind: "decimal", precision: 38, scale: 18 } : { kind: "double" },
      { kind: "boolean" },
      { kind: "date" },
      time,
    ],
    integer: [{ kind: "bigint" }, { kind: "decimal", precision: 20, scale: 0 }],
    decimal: [{ kind: "decimal", precision, scale }],
    float: [{ kind: "double" }],
    double: [{ kind: "double" }],
    boolean: [{ kind: "boolean" }],
    date: [{ kind: "date" }],
  };
  return byKind[kind] ?? (["timestamp", "nanos", "nanos_utc"].includes(kind) ? [time] : []);
}

class Surveyor {
  constructor(
    private readonly connection: DuckDBConnection,
    private readonly relation: string,
    private readonly input: Dataset["input"],
    private readonly delimiter: string | undefined,
  ) {}

  async column(name: string, found: SourceColumn, value: string): Promise<Inferred> {
    const required = !(await this.any(`${value} IS NULL`));
    const text = { name, header: found.name, type: TEXT, required };
    if (!(await this.any(`${value} IS NOT NULL`)))
      return { ...text, remark: "The file has no value here, so its type is a guess." };
    const typed = found.kind === "text";
    const matching = (pattern: string): Promise<boolean> => this.any(`regexp_full_match(trim(${value}), '${pattern}')`);
    if (typed && (await matching("0[0-9]+"))) return { ...text, remark: "Text, to keep its leading zeros." };
    // A longer number is an id, and would lose digits as a double.
    if (typed && (ID.test(name) || (await matching("[0-9]{16,}|[+][0-9]+")))) return text;

    const hasClock = typed && (await matching(".*[0-9]:[0-9].*"));
    const cents = typed && (MONEY.test(name) || (await matching(".*[0-9][.,][0-9]{2}[^0-9]*")));
    const long = typed && (await matching("[^1-9]*(?:[0-9][^0-9eE]*){16,}"));
    for (const type of candidates(found, cents, long).filter(({ kind }) => kind !== "date" || !hasClock)) {
      const cast = (sql: string): string => castSql(DIALECTS.duckdb, sql, found.kind, type);
      let spelled = value;
      try {
        if (typed) spelled = await this.spelling({ ...text, type }, value);
      } catch (error) {
        if (!(error instanceof Stop)) throw error;
        return { ...text, remark: `Text, because it could be read in two ways. ${error.message}` };
      }
      const counts = `count(v) AS given, count(${cast("v")}) AS kept, count(*) AS all_rows`;
      const [row] = await rows<Record<string, bigint>>(
        this.connection,
        `SELECT ${counts} FROM (SELECT ${spelled} AS v FROM ${this.relation})`,
      );
      if (row?.kept && row.given === row.kept) return { ...text, type, required: row.kept === row.all_rows };
    }
    return text;
  }

  private async any(condition: string): Promise<boolean> {
    return (await rows(this.connection, `SELECT 1 FROM ${this.relation} WHERE ${condition} LIMIT 1`)).length > 0;
  }

  private async spelling({ name, header, type }: Inferred, sql: string): Promise<string> {
    const column = {
      name,
      type,
      required: false,
      sensitive: false,
      aliases: [],
      description: "",
      normalisers: [],
      checks: [],
    };
    const { connection, relation, input, delimiter } = this;
    return (
      (
        await settleSpellings(connection, { relation, columns: [{ sql, name: header, column }], input, delimiter })
      )[0] ?? sql
    );
  }
}

export async function survey(
  connection: DuckDBConnection,
  path: string,
  folder: string,
  input: Dataset["input"],
): Promise<Survey> {
  function read(headers: string[]): Promise<Admitted> {
    const shape = columnNames(headers).map(
      (name, at) =>
        [
          name,
          z
            .string()
            .nullish()
            .meta({ aliases: [headers[at] ?? name] }),
        ] as const,
    );
    const source = { kind: "dropped", onNewBytes: "replace" } as const;
    const plan = compilePlan(
      defineDataset({ name: "survey", source, input, schema: z.object(Object.fromEntries(shape)) }),
    );
    return admit(connection, { path, name: path, plan, folder });
  }
  // Once for the names, and again as a contract with those names would read it.
  const listed = (await read(["no such column"])).binding.source.filter(({ hidden }) => !hidden);
  const twice = listed.find(
    ({ name }, at) => listed.findIndex((other) => matchKey(other.name) === matchKey(name)) !== at,
  );
  if (twice) throw new UsageError(`The file has two columns named ${JSON.stringify(twice.name)}. Rename one.`);
  const { binding, format, path: staged } = await read(listed.map(({ name }) => name));

  const whole = binding.staging?.fault === undefined ? "true" : `c${binding.staging.fault} IS NULL`;
  const relation = `(FROM ${byPlace(staged, binding.source.length)} WHERE ${whole})`;
  const surveyor = new Surveyor(connection, relation, input, format.includes("semicolons") ? ";" : undefined);
  const result: Survey = { columns: [], nested: [] };
  for (const [index, name] of columnNames(listed.map((column) => column.name)).entries()) {
    const place = binding.places[index] ?? -1;
    const found = binding.source[place];
    if (!found) continue;
    // The door names a column with no header by its place, which a contract cannot ask for.
    if (["nested", "other"].includes(found.kind) || /^column \d+$/.test(found.name) || found.holds?.includes("nested"))
      result.nested.push(found.name);
    else result.columns.push(await surveyor.column(name, found, `c${place}`));
  }
  return result;
}
