// JSON as DuckDB writes and checks it, held to the standard.
import { UNREADABLE } from "@lakegate/contracts/sql/casts";
import { named } from "../spellings/cell";

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;

/** DuckDB writes NaN, infinity and `-.5` bare, none of which is JSON. No JSON text holds the marks that are used meanwhile. */
export function jsonText(value: string): string {
  const marked = `regexp_replace(_json, '(${STRING})|(NaN|-?Infinity)|(^-?|[:,[]-?)([.])', '\\1' || chr(1) || '\\2' || chr(1) || '\\3' || chr(2) || '\\4', 'g')`;
  const mended = `replace(replace(replace(replace(${marked}, chr(1) || chr(1), ''), chr(1), '"'), chr(2) || '.', '0.'), chr(2), '')`;
  return named(
    "_json",
    `CAST(to_json(${value}) AS VARCHAR)`,
    `CASE WHEN regexp_matches(_json, 'NaN|Infinity|(^|[-:,[])[.]') THEN ${mended} ELSE _json END`,
  );
}

/** The text if it is JSON. DuckDB alone would let NaN and a trailing comma pass, which Redshift does not. */
export function checkedJson(text: string): string {
  const bare = `regexp_replace(${text}, '${STRING}', '0', 'g')`;
  const isValid = `json_valid(${text}) AND NOT regexp_matches(${bare}, '(?i),\\s*[\\]}]|nan|inf')`;
  return `CASE WHEN ${text} IS NULL OR ${isValid} THEN ${text} ELSE '${UNREADABLE}' END`;
}
