// What a row's last pass does for masked columns and erased values.
import type { Column } from "../columns";
import { type Erasures, hashingIn, isErasedSql, namesOf, valuesFor } from "../erasures";
import { asText } from "../sql/dialect";
import { carried, type Feed, type Layout } from "./layout";

export const KEY_VIEW = "_key";

/** A column's value as the tables have it. `row` leads its name, where that is needed. */
export function storedValue({ dialect }: Layout, column: Column, row = ""): string {
  const value = row + dialect.name(column.name);
  return column.mask ? dialect.hmac(asText(dialect, value)) : value;
}

/** A masked value as it came: the hash that the table would have, or where it has no cast, that of its text. */
export function maskedAsTyped({ dialect }: Layout, { column, asTyped }: Feed): string {
  return dialect.hmac(`coalesce(${asText(dialect, dialect.name(column.name))}, ${asTyped})`);
}

/** A value is known as today's contract reads it, and as the contract read it when it was erased. */
export function erasedCondition(
  { feeds, dialect, engine }: Layout,
  erasures: Erasures | undefined,
): string | undefined {
  if (!erasures) return undefined;
  const conditions = feeds.flatMap(({ column, asTyped, kind }) => {
    const values = valuesFor(erasures, namesOf(column));
    const forms =
      values.length > 0 ? [asText(dialect, dialect.name(column.name)), ...(kind === "text" ? [asTyped] : [])] : [];
    return forms.map((form) => isErasedSql(hashingIn(engine), form, erasures.salt, values));
  });
  return conditions.length > 0 ? `(${conditions.join(" OR ")})` : undefined;
}

/** The values that a reject keeps. In a row that could not be split, a secret may be in any place, so it keeps none. */
export function carriedColumns(layout: Layout, hasSecrets: boolean): string[] {
  const { binding, dialect, feeds, givenAt, broken } = layout;
  return givenAt.map((place) => {
    const [name, feed] = [carried(place), feeds.find((one) => one.place === place)];
    if (hasSecrets && place === binding.conversion?.line)
      return `${dialect.text("(withheld: see the raw file)")} AS ${name}`;
    if (!hasSecrets || !feed) return name;
    const value = feed.column.mask ? maskedAsTyped(layout, feed) : name;
    return `${broken ? `CASE WHEN ${broken.rule} IS NULL THEN ${value} END` : value} AS ${name}`;
  });
}
