// Flattens objects into the paths of their fields.
import type { DuckDBConnection } from "@duckdb/node-api";
import { numberedNames } from "@lakegate/contracts/drift";
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { rows } from "@lakegate/lake/duckdb";

export interface Field {
  /** The file's name for it, or the path to it. */
  header: string;
  isPath?: boolean;
  /** It is kept whole: a list, or an object whose keys are data. */
  isJson?: boolean;
}

const MOST_KEYS = 50;
const MOST_DEPTH = 6;

/** `value` is SQL for the field's JSON text. */
export async function flattened(
  connection: DuckDBConnection,
  relation: string,
  field: Field,
  value: string,
  depth = 0,
): Promise<Field[]> {
  const values = `(SELECT ${value} AS v FROM ${relation} WHERE v <> 'null')`;
  const starts = (await rows<{ start: string }>(connection, `SELECT DISTINCT left(v, 1) AS start FROM ${values}`)).map(
    ({ start }) => start,
  );
  if (!starts.includes("{") && !starts.includes("[")) return [field];
  const listed = `SELECT unnest(json_keys(v)) AS key, generate_subscripts(json_keys(v), 1) AS place FROM ${values}`;
  const found =
    starts.length === 1
      ? await rows<{ key: string }>(
          connection,
          `SELECT key FROM (${listed}) GROUP BY key ORDER BY min(place), key LIMIT ${MOST_KEYS + 1}`,
        )
      : [];
  const keys = numberedNames(found.map(({ key }) => key)).filter((key, at) => key === found[at]?.key);
  const isRecord =
    keys.length > 0 &&
    found.length <= MOST_KEYS &&
    [field.header, ...keys].every((key) => /^[^.]+(\.[^.]+)*$/.test(key));
  if (!isRecord || depth === MOST_DEPTH) return [{ ...field, isJson: true }];
  const fields: Field[] = [];
  for (const key of keys) {
    const inner = `CAST(json_extract(${value}, ${quoteText(`/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`)}) AS VARCHAR)`;
    fields.push(
      ...(await flattened(connection, relation, { header: `${field.header}.${key}`, isPath: true }, inner, depth + 1)),
    );
  }
  return fields;
}
