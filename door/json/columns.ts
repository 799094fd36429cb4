// Turns objects into rows, and learns the columns as it meets their keys.
import { isJson } from "@lakegate/contracts/column-types";
import { columnFinder, type JsonKind, MARKS, openerOf, type SourceColumn } from "@lakegate/contracts/drift";
import type { Plan } from "@lakegate/contracts/plan";
import { checkColumns } from "../limits";
import { ownColumn, textColumn } from "../reader";
import type { Cells } from "../row-file";
import { compact, isObject, members, unquote } from "./scan";

export const [FAULT, LINE, MARKED] = [0, 1, 2];
const OWN = ["fault", "line", "marks"];
const KINDS: Record<string, JsonKind> = { '"': "string", "{": "nested", "[": "nested", t: "boolean", f: "boolean" };
const REPEATED = "row has each key once";
const HALF_A_CHARACTER = /\p{Surrogate}/u;

export interface Known {
  place: number;
  /** The plan's column that it is read into. */
  feeds: number | undefined;
  column: SourceColumn;
}

/** What reading some rows has shown. */
export interface Learned {
  keys: Map<string, Known>;
  withLists: Set<string>;
}

interface Row {
  cells: Cells;
  marks: string[];
  /** The keys that paths lead through. */
  opened: string[];
  fault?: string;
}

export class Columns {
  readonly all: SourceColumn[] = OWN.map(ownColumn);
  /** The keys outside the contract that hold a list of objects. */
  readonly withLists = new Set<string>();
  private readonly byKey = new Map<string, Known>();
  private readonly roles = new Map<string, { opens: boolean; feeds: boolean }>();
  private readonly find: (name: string) => number | undefined;
  private readonly opens: (path: string) => boolean;

  constructor(readonly plan: Plan) {
    this.find = columnFinder(plan, true);
    this.opens = openerOf(plan);
  }

  /** A key that has been met, and whose value is simply its cell. */
  plain(key: string): Known | undefined {
    return this.roleOf(key).opens ? undefined : this.byKey.get(key);
  }

  /** A key that is no cell, and that columns' paths lead through. */
  onlyLeadsOn(key: string): boolean {
    const { opens, feeds } = this.roleOf(key);
    return opens && !feeds;
  }

  /** With no row there is no key, and so no column that could be said to be missing. */
  assumeAll(): void {
    for (const { name, path, fromPath } of this.plan.columns) if (!fromPath) this.of(path ?? name);
  }

  learned(): Learned {
    return { keys: this.byKey, withLists: this.withLists };
  }

  /** Takes on what was learned from later rows, and gives the place here of each of their columns. */
  learn({ keys, withLists }: Learned): number[] {
    const places = [FAULT, LINE, MARKED];
    for (const [key, theirs] of keys) {
      const { place, column } = this.of(key);
      places[theirs.place] = place;
      column.holds = [...new Set([...(column.holds ?? []), ...(theirs.column.holds ?? [])])];
    }
    for (const key of withLists) this.withLists.add(key);
    return places;
  }

  row(text: string): Cells {
    const row: Row = { cells: [], opened: [], marks: this.plan.columns.map(() => MARKS.text) };
    if (isObject(text)) this.fill(row, text, "", false);
    else row.fault = "row is a valid JSON object";
    return Object.assign(row.cells, { [FAULT]: row.fault, [LINE]: row.fault && text, [MARKED]: row.marks.join("") });
  }

  /** `isKept` says that a column has this object whole, so that its other members are not new columns. */
  private fill(row: Row, object: string, prefix: string, isKept: boolean): void {
    for (const [name, json] of members(object)) {
      const key = prefix + name;
      const { opens, feeds } = this.roleOf(key);
      if (feeds || !(opens || isKept)) this.put(row, key, json);
      if (!opens) continue;
      if (row.opened.includes(key)) row.fault ??= REPEATED;
      else row.opened.push(key);
      if (json === "null" || json === '""') continue;
      if (json.startsWith("{")) this.fill(row, json, `${key}.`, isKept || feeds);
      else row.fault ??= `${key} is an object`;
    }
  }

  private put(row: Row, key: string, json: string): void {
    const kind = KINDS[json.charAt(0)] ?? "number";
    const value = kind === "string" ? unquote(json) : kind === "nested" ? compact(json) : json;
    if (HALF_A_CHARACTER.test(key) || (json.includes("\\u") && HALF_A_CHARACTER.test(value))) {
      row.fault = "row is valid Unicode";
      return;
    }
    const { place, feeds, column } = this.of(key);
    const empty = json === "null" || value === "";
    if (row.cells[place] !== undefined) row.fault ??= REPEATED;
    row.cells[place] = empty ? null : column.json && kind === "string" ? JSON.stringify(value) : value;
    if (feeds === undefined && kind === "nested" && /(^|":)\[\{/.test(value)) this.withLists.add(key);
    if (empty || feeds === undefined) return;
    if (!column.holds?.includes(kind)) column.holds?.push(kind);
    if (kind !== "string") row.marks[feeds] = kind === "nested" ? MARKS.nested : MARKS.bare;
  }

  private roleOf(key: string): { opens: boolean; feeds: boolean } {
    const role = this.roles.get(key) ?? { opens: this.opens(key), feeds: this.find(key) !== undefined };
    // The keys inside a kept object may be data, and without end.
    if (this.roles.size < 10_000) this.roles.set(key, role);
    return role;
  }

  private of(key: string): Known {
    let known = this.byKey.get(key);
    if (known) return known;
    const feeds = this.find(key);
    // Rows may spell one column's key in different ways.
    known = feeds === undefined ? undefined : [...this.byKey.values()].find((other) => other.feeds === feeds);
    if (!known) {
      const type = this.plan.columns[feeds ?? -1]?.type;
      const column = { ...textColumn(key), type: "JSON", json: !type || isJson(type) };
      known = { place: this.all.push(column) - 1, feeds, column };
    }
    this.byKey.set(key, known);
    checkColumns(this.byKey.size);
    return known;
  }
}
