// The values that a dataset must leave out. Each is known only by a salted hash.
import { createHash } from "node:crypto";
import type { Column } from "./columns";
import { matchKey, spellingsOf } from "./match-key";
import { asText, type Dialect, DIALECTS, type Engine } from "./sql/dialect";

export interface Erasures {
  salt: string;
  /** `names` and `normalisers` are those that the column had then. `hashes` are of the value, and of its mask where it has one. */
  values: { names: string[]; normalisers?: Column["normalisers"]; hashes: string[] }[];
}

export const saltedHash = (salt: string, text: string): string =>
  createHash("sha256")
    .update(salt + text)
    .digest("hex");

/** The hashes that apply to a column that goes by these names. */
export function hashesFor({ values }: Erasures, names: string[]): string[] {
  const own = names.map(matchKey);
  return values
    .filter((value) => value.names.some((name) => own.includes(matchKey(name))))
    .flatMap(({ hashes }) => hashes);
}

export const namesOf = (column: Column): string[] => [...new Set([column.name, ...spellingsOf(column)])];

/** True or false, and never NULL. */
export function isErasedSql(sha256: (text: string) => string, text: string, salt: string, hashes: string[]): string {
  return `coalesce(${sha256(`'${salt}' || ${text}`)} IN (${hashes.map((hash) => `'${hash}'`).join(", ")}), false)`;
}

/** For each of these columns of a table that has erased values, the condition that finds them. */
export function erasedIn(
  erasures: Erasures,
  columns: string[],
  dialect: Pick<Dialect, "sha256" | "name"> & { asText(value: string): string },
): Record<string, string> {
  const found = columns
    .map((name): [string, string[]] => [name, hashesFor(erasures, [name])])
    .filter(([, hashes]) => hashes.length > 0);
  return Object.fromEntries(
    found.map(([name, hashes]) => [
      name,
      isErasedSql((text) => dialect.sha256(text), dialect.asText(dialect.name(name)), erasures.salt, hashes),
    ]),
  );
}

export const erasedInEngine = (erasures: Erasures, columns: string[], engine: Engine): Record<string, string> =>
  erasedIn(erasures, columns, { ...DIALECTS[engine], asText: (value) => asText(DIALECTS[engine], value) });
