// Times that are numbers since 1970, that belong to a zone, or that are finer than a table holds.
import type { EpochUnit } from "@lakegate/contracts/columns";
import { UNREADABLE } from "@lakegate/contracts/sql/casts";
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { matches, named } from "./cell";

const ZONE_NAME = "([0-9]|[ap]m|[AP]M|Z)(?: +\\[?|\\[)([A-Za-z]+(?:/[A-Za-z][A-Za-z0-9_+-]*)+)\\]? *$";
const PLACES: Record<EpochUnit, number> = { seconds: 6, milliseconds: 3, microseconds: 0 };
export const EPOCH = " *-?[0-9]{1,18}(?:[.][0-9]+)? *";

/** What looks like an IANA name at the value's end, or the empty text. */
export const zoneIn = (value: string): string => `regexp_extract(${value}, ${quoteText(ZONE_NAME)}, 2)`;
export const withoutZone = (value: string): string => `regexp_replace(${value}, ${quoteText(ZONE_NAME)}, '\\1')`;

export const cutToMicros = (text: string): string => `regexp_replace(${text}, '(:[0-9]{2}[.][0-9]{6})[0-9]+', '\\1')`;

/** The canonical text of a value that matches `EPOCH`. One that is too fine or too far off goes on as it is. */
export function fromEpoch(value: string, unit: EpochUnit, cuts: boolean): string {
  const places = PLACES[unit];
  const fraction = `split_part(trim(${value}), '.', 2)`;
  const micros = `TRY_CAST(split_part(trim(${value}), '.', 1) || rpad(${fraction}, ${places}, '0') AS BIGINT)`;
  const isExact = cuts ? "true" : `length(rtrim(${fraction}, '0')) <= ${places}`;
  const time = named(
    "_micros",
    micros,
    `CASE WHEN _micros BETWEEN -62135596800000000 AND 253402300799999999 THEN CAST(make_timestamp(_micros) AS VARCHAR) || 'Z' END`,
  );
  return `coalesce(CASE WHEN ${isExact} THEN ${time} END, ${value})`;
}

/** Turns canonical text with no offset into UTC, if its zone's clocks show it exactly once. `zone` may be NULL. */
export function inZone(text: string, zone: string): string {
  const clock = (utc: string): string => `timezone(${zone}, timezone('UTC', ${utc}))`;
  // The offsets of a day before and a day after are those on either side of any change.
  const guesses = ["-", "+"]
    .map((sign) => `_local ${sign} INTERVAL 1 DAY`)
    .map((near) => `_local - (${clock(near)} - (${near}))`);
  const moments = `list_distinct(list_filter([${guesses.join(", ")}], lambda _utc: ${clock("_utc")} = _local))`;
  const once = named(
    "_moments",
    moments,
    `CASE len(_moments) WHEN 1 THEN CAST(_moments[1] AS VARCHAR) || 'Z' ELSE '${UNREADABLE}' END`,
  );
  const isLocal = matches(
    "_text",
    "[0-9]{4}-[0-9]{2}-[0-9]{2}(?:[T ](?:[01][0-9]|2[0-3]):[0-9]{2}(?::[0-9]{2}(?:[.][0-9]{1,6}0*)?)?)?",
  );
  const shifted = named(
    "_local",
    "TRY_CAST(_text AS TIMESTAMP)",
    `CASE WHEN _local IS NULL THEN _text ELSE ${once} END`,
  );
  return named("_text", text, `CASE WHEN ${zone} IS NOT NULL AND ${isLocal} THEN ${shifted} ELSE _text END`);
}
