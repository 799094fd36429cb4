import { columnFinder, type JsonKind, MARKS, type SourceColumn } from "@lakegate/contracts/drift";
import type { Plan } from "@lakegate/contracts/plan";
import { withCursor } from "./cursor";
import { documentRecords, findWrapper, isJsonLines, lineRecords } from "./json-records";
import { compact, isObject, members, unquote } from "./json-scan";
import { checkColumns } from "./limits";
import { ownColumn, type Reader, textColumn } from "./reader";
import { stageRows } from "./staging";

const [FAULT, LINE, MARKED] = [0, 1, 2];
const OWN = ["fault", "line", "marks"];
const KINDS: Record<string, JsonKind> = { '"': "string", "{": "nested", "[": "nested", t: "boolean", f: "boolean" };
const HALF_A_CHARACTER = /\p{Surrogate}/u;

/** Turns objects into rows, and learns the columns as it meets their keys. */
class Columns {
  readonly all: SourceColumn[] = OWN.map(ownColumn);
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
      if (empty || feeds === undefined) continue;
      if (!column.holds?.includes(kind)) column.holds?.push(kind);
      if (kind !== "string") marks[feeds] = kind === "nested" ? MARKS.nested : MARKS.bare;
    }
    cells[MARKED] = marks.join("");
    return cells;
  }

  *rows(records: Iterable<string>): Generator<(string | null)[]> {
    for (const text of records) yield this.row(text);
  }
}

export const readJson: Reader = async ({ connection, path, head, plan, folder }) => {
  const lines = isJsonLines(head);
  const wrapper = lines
    ? undefined
    : await withCursor(path, (cursor) => (cursor.next() === "{" ? findWrapper(cursor, plan) : undefined));
  const columns = new Columns(plan);
  const staged = await withCursor(path, (cursor) => {
    const records = lines ? lineRecords(cursor) : documentRecords(cursor, wrapper);
    return stageRows(connection, columns.rows(records), () => columns.all.length, folder);
  });
  const format = lines ? "JSON Lines" : wrapper === undefined ? "JSON" : `JSON under "${wrapper}"`;
  return { ...staged, format, columns: columns.all, fault: FAULT, line: LINE, marks: MARKED, warnings: [] };
};
