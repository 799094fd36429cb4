import { stat } from "node:fs/promises";
import { quoteText } from "@lakegate/contracts/sql/dialect";
import { isResourceError, literalPath } from "@lakegate/lake/duckdb";
import { pieces } from "../encoding";
import type { TextFile } from "../reader";
import { columnNames, convert, type Converted } from "../conversion";
import type { Header } from "./header";
import { csvRecord } from "./record";

const MAX_LINE = 2 ** 20;
export const BUFFER = 8 * MAX_LINE;

/**
 * What DuckDB's reader gets wrong without an error: it drops an unfinished last line that runs past its buffer, takes
 * NUL for an empty field, joins `"a" "b"` into one, and loses a space after a lone carriage return.
 */
async function misleadsDuckDB(path: string, { names, delimiter }: Header): Promise<boolean> {
  const twoQuoted = new RegExp(`[^"${delimiter.replace(/\W/, "\\$&")}\\r\\n]" +"`);
  let lastLine = "";
  for await (const piece of pieces(path)) {
    const lineStart = Math.max(piece.lastIndexOf("\n"), piece.lastIndexOf("\r")) + 1;
    lastLine = (lineStart > 0 ? "" : lastLine) + piece.toString("utf8", lineStart);
    if (lastLine.length > MAX_LINE) return true;
    if (piece.includes(0) || piece.includes("\r ")) return true;
    if (piece.includes('" ') && twoQuoted.test(piece.toString("latin1"))) return true;
  }
  const last = csvRecord(delimiter)(lastLine, 0, true);
  return lastLine !== "" && (last?.fields.length !== names.length || last.badQuote);
}

/** One pass by DuckDB, on every core. Gives nothing if any row is irregular. */
export async function convertRegular(file: TextFile, header: Header): Promise<Converted | undefined> {
  // DuckDB has not been held against the splitter with any other delimiter.
  if (!/^[\t!-~]$/.test(header.delimiter) || header.start > 0 || header.padded || header.escape !== undefined)
    return undefined;
  if (await misleadsDuckDB(file.path, header)) return undefined;
  const { names, delimiter } = header;
  const columns = columnNames(names.length);
  const options =
    `auto_detect = false, header = ${!header.absent}, strict_mode = true, compression = 'none', hive_partitioning = false, ` +
    `delim = ${quoteText(delimiter)}, quote = '"', escape = '"', buffer_size = ${BUFFER}, ` +
    `max_line_size = ${MAX_LINE}, columns = {${columns.map((name) => `${name}: 'VARCHAR'`).join(", ")}}`;
  // The first field settles nearly every row.
  const filled = `CASE WHEN c0 >= '!' THEN true ELSE regexp_matches(concat(${columns.join(", ")}), '[^ \\t]') END`;
  try {
    const read = `FROM read_csv(${literalPath(file.path)}, ${options})`;
    // Splitting alone takes a fifth of the time, and meets a broken row before anything is written in vain.
    if ((await stat(file.path)).size > BUFFER) await file.connection.run(`SELECT count(c0) ${read}`);
    return await convert(file.connection, `${read} WHERE ${filled}`, file.folder, file.path);
  } catch (error) {
    if (isResourceError(error)) throw error;
    return undefined;
  }
}
