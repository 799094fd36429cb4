import { columnFinder, type JsonKind, MARKS, type SourceColumn } from "@lakegate/contracts/drift";
import { matchKey } from "@lakegate/contracts/match-key";
import type { Plan } from "@lakegate/contracts/plan";
import { type Cursor, withCursor } from "../cursor";
import { checkColumns } from "../limits";
import { excerpt, ownColumn, type Reader, textColumn, type TextFile } from "../reader";
import { stageRows } from "../staging";
import { documentRecords, isJsonLines, lineRecords, RowsAt } from "./records";
import { compact, isObject, members, unquote } from "./scan";
import { type Choice, chooseRows, OUTER, shapeOf } from "./shape";

const [FAULT, LINE, MARKED] = [0, 1, 2];
const OWN = ["fault", "line", "marks"];
const KINDS: Record<string, JsonKind> = { '"': "string", "{": "nested", "[": "nested", t: "boolean", f: "boolean" };
const HALF_A_CHARACTER = /\p{Surrogate}/u;

/** Turns objects into rows, and learns the columns as it meets their keys. */
class Columns {
  readonly all: SourceColumn[] = OWN.map(ownColumn);
  /** The keys outside the contract that hold a list of objects. */
  readonly withLists = new Set<string>();
  private readonly byKey = new Map<string, { place: number; feeds: number | undefined; column: SourceColumn }>();
  private readonly find: (name: string) => number | undefined;

  constructor(private readonly plan: Plan) {
    this.find = columnFinder(plan);
  }

  private of(key: string): { place: number; feeds: number | undefined; column: SourceColumn } {
    let known = this.byKey.get(key);
    if (known) return known;
    const feeds = this.find(key);
    // Rows may spell one column's key in different ways.
    known = feeds === undefined ? undefined : [...this.byKey.values()].find((other) => other.feeds === feeds);
    if (!known) {
      const column = { ...textColumn(key), type: "JSON", json: feeds === undefined };
      known = { place: this.all.push(column) - 1, feeds, column };
    }
    this.byKey.set(key, known);
    checkColumns(this.byKey.size);
    return known;
  }

  row(text: string): (string | null)[] {
    const cells: (string | null)[] = [];
    const faulty = (rule: string): (string | null)[] => Object.assign(cells, { [FAULT]: rule, [LINE]: text });
    if (!isObject(text)) return faulty("row is a valid JSON object");
    const marks = this.plan.columns.map((): string => MARKS.text);
    const escaped = text.includes("\\u");
    for (const [key, json] of members(text)) {
      const kind = KINDS[json.charAt(0)] ?? "number";
      const value = kind === "string" ? unquote(json) : kind === "nested" ? compact(json) : json;
      if (escaped && HALF_A_CHARACTER.test(`${key} ${value}`)) return faulty("row is valid Unicode");
      const { place, feeds, column } = this.of(key);
      const empty = json === "null" || value === "";
      if (cells[place] !== undefined) faulty("row has each key once");
      cells[place] = empty ? null : column.json && kind === "string" ? JSON.stringify(value) : value;
      if (feeds === undefined && kind === "nested" && /(^|":)\[\{/.test(value)) this.withLists.add(key);
      if (empty || feeds === undefined) continue;
      if (!column.holds?.includes(kind)) column.holds?.push(kind);
      if (kind !== "string") marks[feeds] = kind === "nested" ? MARKS.nested : MARKS.bare;
    }
    cells[MARKED] = marks.join("");
    return cells;
  }

  *rows(records: Iterable<string>): Generator<(string | null)[]> {
    let count = 0;
    for (const text of records) {
      count++;
      yield this.row(text);
    }
    // With no row there is no key, and so no column that could be said to be missing.
    if (count === 0) for (const { name } of this.plan.columns) this.of(name);
  }
}

/** A list that a table keeps in `_extra` has been read, and one that the contract calls unused is expected. */
function unreadLists(plan: Plan, inRows: Set<string>, beside: Set<string>): string[] {
  const kept = plan.drift.newColumns === "keep" || plan.publish.includes("delivered");
  const unused = new Set(plan.drift.unusedColumns.map(matchKey));
  const paths = [...beside, ...(kept ? [] : inRows)].filter((path) => !unused.has(matchKey(path)));
  if (paths.length === 0) return [];
  const names = paths.slice(0, 10).map(excerpt).join(", ");
  return [
    `A list of objects went unread, in ${names}. If that is meant, add it to drift.unusedColumns; if it holds the rows, set input.rows.`,
  ];
}

async function placeOfRows({ path, plan, extension }: TextFile, lines: boolean): Promise<Choice> {
  if (plan.input.rows !== undefined) return { path: plan.input.rows, warnings: [] };
  const shape = await withCursor(path, (cursor) => shapeOf(cursor, lines));
  return chooseRows({ ...shape, alone: shape.alone && !["jsonl", "ndjson"].includes(extension) }, plan);
}

export const readJson: Reader = async (file) => {
  const { connection, path, head, plan, folder } = file;
  const lines = isJsonLines(head);
  const place = await placeOfRows(file, lines);
  const columns = new Columns(plan);
  const within = new RowsAt(place.path);
  const records = (cursor: Cursor): Iterable<string> => {
    if (place.path === OUTER) return lines ? lineRecords(cursor) : documentRecords(cursor);
    return lines ? within.inLines(cursor) : within.inDocuments(cursor);
  };
  const staged = await withCursor(path, (cursor) =>
    stageRows(connection, columns.rows(records(cursor)), () => columns.all.length, folder),
  );
  const format = `JSON${lines ? " Lines" : ""}${place.path === OUTER ? "" : ` under "${place.path}"`}`;
  const warnings = [...place.warnings, ...unreadLists(plan, columns.withLists, within.unread)];
  return { ...staged, format, columns: columns.all, fault: FAULT, line: LINE, marks: MARKED, warnings };
};
