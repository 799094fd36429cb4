// Decides where a JSON file's rows are, when the contract does not say: in each outer object, or in a list inside it.
import { isJson } from "@lakegate/contracts/column-types";
import { columnFinder } from "@lakegate/contracts/drift";
import { matchKey } from "@lakegate/contracts/match-key";
import type { Plan } from "@lakegate/contracts/plan";
import { quarantine } from "@lakegate/lake/stop";
import { type Cursor, cursorOver } from "../cursor";
import { documentRecords, lineRecords } from "./records";
import { isObject, members } from "./scan";
import { pass, type Visitor } from "./walk";

export const OUTER = ".";
const SAMPLED = 100;
const MOST_LISTS = 2000;

/** What the first records of a file show. */
export interface Shape {
  /** The file is one object, and nothing says that it is one of a series. */
  alone: boolean;
  outer: Set<string>;
  /** By path: how many items each list has, and the keys of the first objects among them. */
  lists: Map<string, { items: number; keys: Set<string> }>;
}

export function shapeOf(cursor: Cursor, lines: boolean): Shape {
  const shape: Shape = { alone: false, outer: new Set(), lists: new Map() };
  const visitor: Visitor = {
    key: (key) => shape.outer.size < MOST_LISTS && shape.outer.add(key),
    list(path) {
      const list = shape.lists.get(path) ?? { items: 0, keys: new Set() };
      if (shape.lists.size < MOST_LISTS) shape.lists.set(path, list);
      const item = (text: string): void => {
        if (list.items++ < SAMPLED && isObject(text)) for (const [key] of members(text)) list.keys.add(key);
      };
      return { item };
    },
  };
  if (!lines && cursor.next() === "{") {
    pass(cursor, "", 0, visitor);
    shape.alone = cursor.next() === "";
    // What follows may be too large to hold, and the first object has shown where the rows are.
    if ([...shape.lists.values()].some(({ items }) => items > SAMPLED)) return shape;
  }
  let records = 0;
  for (const text of lines ? lineRecords(cursor) : documentRecords(cursor)) {
    if (isObject(text)) pass(cursorOver(text), "", 0, visitor);
    if (++records === SAMPLED) break;
  }
  return shape;
}

interface Candidate {
  path: string;
  /** The contract's columns that it has. */
  columns: Set<number>;
  /** How many of them are required. */
  required: number;
}

function candidate(path: string, keys: Set<string>, plan: Plan): Candidate {
  const tops = new Set([...keys].map(matchKey));
  const nested = plan.columns.map(({ path = "" }, index) =>
    path && tops.has(matchKey(path.replace(/\..*/, ""))) ? index : undefined,
  );
  const columns = new Set(
    [...[...keys].map(columnFinder(plan, true)), ...nested].filter((index) => index !== undefined),
  );
  return { path, columns, required: [...columns].filter((index) => plan.columns[index]?.required).length };
}

export interface Choice {
  path: string;
  warnings: string[];
}

const named = ({ path }: Candidate): string => (path === OUTER ? "the outer object" : `"${path}"`);
const remedy = (rivals: Candidate[]): string =>
  `Set input.rows to ${rivals.map(({ path }) => `"${path}"`).join(" or ")}.`;

/** With no column to go by: a list of objects, so that the refusal names its keys, or else a list with nothing in it. */
function lastResort({ outer, lists }: Shape): Choice {
  const full = [...lists].find(([, { keys }]) => keys.size > 0);
  const [path = OUTER] = full ?? [...lists].find(([, { items }]) => items === 0) ?? [];
  const guessed = !full && path !== OUTER && outer.size > 1;
  return {
    path,
    warnings: guessed ? [`The empty list "${path}" was taken for the rows. Set input.rows to say where they are.`] : [],
  };
}

export function chooseRows(shape: Shape, plan: Plan): Choice {
  const outer = candidate(OUTER, shape.outer, plan);
  const find = columnFinder(plan, true);
  const isColumn = (path: string): boolean =>
    plan.columns.some(({ type }, index) => index === find(path) && isJson(type));
  const lists = [...shape.lists]
    .filter(([path]) => !isColumn(path))
    .map(([path, { keys }]) => candidate(path, keys, plan));
  const needed = plan.columns.filter(({ required }) => required).length;
  const fits = ({ columns, required }: Candidate): boolean => columns.size > 0 && required === needed;
  // A record that lacks a column or two is a bad row, and must not pass for the wrapper of a good one.
  const outerIsRow = fits(outer) || (outer.required > 1 && outer.required > needed / 2);
  const fitting = lists.filter(fits);
  const rivals = outerIsRow ? [outer, ...fitting] : fitting;
  const [first, second] = rivals;
  if (first && second) {
    const doubt = `Both ${named(first)} and ${named(second)} could hold the rows.`;
    if (shape.alone || !outerIsRow) throw quarantine("AMBIGUOUS_FORMAT", `${doubt} ${remedy(rivals)}`);
    return { path: OUTER, warnings: [`${doubt} The outer objects were read. ${remedy(rivals)}`] };
  }
  const best = first ?? lists.reduce((most, list) => (list.columns.size > most.columns.size ? list : most), outer);
  if (best.columns.size === 0) return lastResort(shape);
  const left = [...outer.columns].filter((index) => !best.columns.has(index)).map((index) => plan.columns[index]?.name);
  const warning = `The rows were read from ${named(best)}, so the outer object's ${left.join(", ")} went unread. ${remedy([best, outer])}`;
  return { path: best.path, warnings: left.length > 0 ? [warning] : [] };
}
