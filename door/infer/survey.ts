// What a contract for a file would say. The door itself reads the file, as it will for that contract.
import type { DuckDBConnection } from "@duckdb/node-api";
import { z } from "zod";
import { type Dataset, defineDataset } from "@lakegate/contracts/dataset";
import { numberedNames } from "@lakegate/contracts/drift";
import { compilePlan } from "@lakegate/contracts/plan";
import { rows } from "@lakegate/lake/duckdb";
import { admit, type Admitted } from "../admit";
import { unpack } from "../containers/unpack";
import { withCursor } from "../cursor";
import { asUtf8 } from "../encoding";
import { isJsonLines } from "../json/records";
import { shapeOf } from "../json/shape";
import { unlessNull } from "../respell";
import { byPlace } from "../staging";
import { headOf, startsAsJson } from "../text";
import { columnType, type Typed } from "./column-type";
import { csvLayout } from "./csv-layout";
import { jsonLayout } from "./json-layout";
import type { Layout } from "./layout";
import { columnNames } from "./names";

export interface Inferred extends Typed {
  name: string;
  /** The file's name for it. */
  header: string;
}

export interface Survey extends Omit<Layout, "headers"> {
  columns: Inferred[];
  /** Lists, objects and columns with no name, which a contract cannot hold. */
  nested: string[];
}

interface Subject {
  connection: DuckDBConnection;
  path: string;
  folder: string;
}

async function layoutOf({ path, folder }: Subject, input: Dataset["input"]): Promise<Layout> {
  const content = await unpack(path, folder);
  if (content.kind !== "text") return { input, guesses: [] };
  const text = await asUtf8(content.path, content.start, input.encoding, folder);
  const head = await headOf(text.path);
  const lines = isJsonLines(head);
  if (!lines && !startsAsJson(head))
    return /^\s*<[!?a-z]/i.test(head) ? { input, guesses: [] } : csvLayout(head, input);
  return jsonLayout(await withCursor(text.path, (cursor) => shapeOf(cursor, lines)), input);
}

/** As a contract of optional text columns with these names would read it. */
function readAs({ connection, path, folder }: Subject, headers: string[], input: Dataset["input"]): Promise<Admitted> {
  const text = z.string().nullish();
  const shape = columnNames(headers).map((name, at) => [name, text.meta({ aliases: [headers[at] ?? name] })] as const);
  const source = { kind: "dropped", onNewBytes: "replace" } as const;
  const plan = compilePlan(
    defineDataset({ name: "survey", source, input, schema: z.object(Object.fromEntries(shape)) }),
  );
  return admit(connection, { path, name: path, plan, folder });
}

async function headersOf(subject: Subject, { headers, input }: Layout): Promise<string[]> {
  if (headers?.length) return numberedNames(headers);
  const { binding, format } = await readAs(subject, ["no such column"], input);
  const names = binding.source.flatMap(({ name, hidden }) => (hidden || name === "no_such_column" ? [] : [name]));
  const numbered = numberedNames(names);
  // JSON's rows may spell one key in several ways.
  return format.startsWith("JSON") ? names.filter((name, at) => name === numbered[at]) : numbered;
}

/** The words for no value that would otherwise be kept as text, or rejected. */
async function nullWords(connection: DuckDBConnection, relation: string, { binding }: Admitted): Promise<string[]> {
  const tests = binding.places.flatMap((place) => {
    const kind = binding.source[place ?? -1]?.kind;
    if (kind === "float" || kind === "double") return [`CASE WHEN isnan(c${place}) THEN 'NaN' END`];
    return kind === "text" ? [`CASE WHEN c${place} IN ('\\N', 'NaN', 'nan', 'NULL') THEN c${place} END`] : [];
  });
  if (tests.length === 0) return [];
  const sql = `SELECT DISTINCT word FROM (SELECT unnest([${tests.join(", ")}]) AS word FROM ${relation}) WHERE word IS NOT NULL ORDER BY 1`;
  return (await rows<{ word: string }>(connection, sql)).map(({ word }) => word);
}

export async function survey(subject: Subject, given: Dataset["input"]): Promise<Survey> {
  const { connection } = subject;
  const layout = await layoutOf(subject, given);
  const headers = await headersOf(subject, layout);
  const result: Survey = { input: { ...layout.input }, guesses: [...layout.guesses], columns: [], nested: [] };
  if (headers.length === 0) return result;
  const admitted = await readAs(subject, headers, layout.input);
  const { binding, format, path } = admitted;

  const whole = binding.staging?.fault === undefined ? "true" : `c${binding.staging.fault} IS NULL`;
  const relation = `(FROM ${byPlace(path, binding.source.length)} WHERE ${whole})`;
  const nullText = await nullWords(connection, relation, admitted);
  if (nullText.length > 0) {
    result.input.nullText = nullText;
    result.guesses.push(`${nullText.join(" and ")} is taken for no value (input.nullText).`);
  }
  const delimiter = format.includes("semicolons") ? ";" : undefined;
  for (const [index, name] of columnNames(headers).entries()) {
    const place = binding.places[index] ?? -1;
    const [found, header = name] = [binding.source[place], headers[index]];
    if (!found) continue;
    if (["nested", "other"].includes(found.kind) || found.holds?.includes("nested")) result.nested.push(header);
    else {
      const isFloat = found.kind === "float" || found.kind === "double";
      const value = isFloat
        ? `nullif(c${place}, 'NaN')`
        : found.kind === "text"
          ? unlessNull(`c${place}`, result)
          : `c${place}`;
      const typed = await columnType({ connection, relation, input: result.input, delimiter, name, found, value });
      result.columns.push({ name, header, ...typed });
      if (typed.remark) result.guesses.push(`${name}: ${typed.remark}`);
    }
  }
  result.nested.push(...binding.drift.flatMap(({ kind, column }) => (kind === "new_column" ? [column] : [])));
  return result;
}
