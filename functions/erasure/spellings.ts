// A column that was a number or a date read many spellings as one value. Where values are kept as they came, or the
// column has since become text, the door is asked which of them it would have read as an erased one.
import type { DuckDBConnection } from "@duckdb/node-api";
import type { Column } from "@lakegate/contracts/columns";
import {
  type ErasedValue,
  type Erasures,
  hashingIn,
  isErasedSql,
  namesOf,
  saltedHash,
  valuesFor,
} from "@lakegate/contracts/erasures";
import type { Plan } from "@lakegate/contracts/plan";
import { castSql } from "@lakegate/contracts/sql/casts";
import { asText, DIALECTS } from "@lakegate/contracts/sql/dialect";
import type { Admitted } from "@lakegate/door/admit";
import { byPlace } from "@lakegate/door/conversion";
import { settleSpellings } from "@lakegate/door/spellings/index";
import { rows } from "@lakegate/lake/duckdb";
import { Stop } from "@lakegate/lake/stop";
import { refuseUnread } from "./list";

const { duckdb } = DIALECTS;
/** For values that could mean two things by themselves. Their file may have settled that, so either meaning counts. */
const EITHER: Plan["input"][] = [
  { decimalMark: ".", dateOrder: "month-first" },
  { decimalMark: ",", dateOrder: "day-first" },
];

async function canonicalForms(
  connection: DuckDBConnection,
  relation: string,
  { input, ...read }: ErasedValue["readAs"] & {},
): Promise<string[]> {
  const column: Column = {
    ...read,
    name: "v",
    required: false,
    sensitive: true,
    aliases: [],
    description: "",
    normalisers: [],
    checks: [],
  };
  const form = (guess: Plan["input"]): Promise<string[]> =>
    settleSpellings(connection, {
      relation,
      columns: [{ sql: "v", name: "v", column }],
      input: { ...guess, ...input, mixedCurrencies: true },
    }).then(
      ([spelled = "v"]) => [spelled],
      (error: Error) => (error instanceof Stop ? [] : Promise.reject(error)),
    );
  const forms = await form({});
  for (const guess of forms.length > 0 ? [] : EITHER) forms.push(...(await form(guess)));
  return forms;
}

/** The values, and one more for the spellings that `text` has of them in `from`. */
export async function withSpellings(
  connection: DuckDBConnection,
  { text, from }: { text: string; from: string },
  salt: string,
  values: ErasedValue[],
): Promise<ErasedValue[]> {
  const relation = `(SELECT ${text} AS v FROM ${from})`;
  const found: ErasedValue[] = [];
  for (const { readAs, names } of new Map(values.map((value) => [JSON.stringify(value.readAs), value])).values()) {
    if (!readAs) continue;
    const alike = values.filter((value) => JSON.stringify(value.readAs) === JSON.stringify(readAs));
    for (const form of await canonicalForms(connection, relation, readAs)) {
      const isErased = isErasedSql(
        hashingIn("duckdb"),
        asText(duckdb, castSql(duckdb, "w", "text", readAs.type)),
        salt,
        alike,
      );
      const texts = await rows<{ v: string }>(
        connection,
        `SELECT DISTINCT v FROM (SELECT v, ${form} AS w FROM ${relation}) WHERE ${isErased}`,
      );
      if (texts.length > 0) found.push({ names, hashes: texts.map(({ v }) => saltedHash(salt, v)) });
    }
  }
  return [...values, ...found];
}

/** For a file that is about to be judged. `textAt` gives each column's values in `from` as they came, where they came as text. */
export async function erasuresIn(
  connection: DuckDBConnection,
  { columns }: Plan,
  erasures: Erasures | undefined,
  { textAt, from }: { textAt: (index: number) => string | undefined; from: string },
): Promise<Erasures | undefined> {
  if (!erasures) return undefined;
  const values = new Set(erasures.values);
  for (const [index, column] of columns.entries()) {
    const retyped = valuesFor(erasures, namesOf(column)).filter(({ readAs }) => readAs?.type.kind !== column.type.kind);
    const text = textAt(index);
    if (text)
      for (const value of await withSpellings(connection, { text, from }, erasures.salt, retyped)) values.add(value);
  }
  return { ...erasures, values: [...values] };
}

export function erasuresInFile(
  connection: DuckDBConnection,
  plan: Plan,
  erasures: Erasures | undefined,
  { path, binding }: Admitted,
): Promise<Erasures | undefined> {
  refuseUnread(plan, erasures, binding);
  const { source, places } = binding;
  const textAt = (index: number): string | undefined =>
    source[places[index] ?? -1]?.kind === "text" ? `c${places[index]}` : undefined;
  return erasuresIn(connection, plan, erasures, { textAt, from: byPlace(path, source.length) });
}
