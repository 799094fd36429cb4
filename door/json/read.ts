import { matchKey } from "@lakegate/contracts/match-key";
import type { Plan } from "@lakegate/contracts/plan";
import { type Cursor, withCursor } from "../cursor";
import { excerpt, type Reader, type TextFile } from "../reader";
import type { RowFile } from "../row-file";
import { convertRows } from "../conversion";
import { Columns, FAULT, LINE, MARKED } from "./columns";
import { PlainObjects } from "./plain-objects";
import { documentRecords, isJsonLines, lineRecords, RowsAt } from "./records";
import { startSecondHalf } from "./second-half";
import { type Choice, chooseRows, OUTER, shapeOf } from "./shape";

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
  const unread = new Set<string>();
  function records(cursor: Cursor, rows: RowFile): Iterable<string> {
    const bulk = file.rowByRow ? undefined : new PlainObjects(columns, rows);
    if (place.path === OUTER) return (lines ? lineRecords : documentRecords)(cursor, bulk);
    const within = new RowsAt(place.path, unread, bulk);
    return lines ? within.inLines(cursor) : within.inDocuments(cursor);
  }
  async function fill(rows: RowFile): Promise<void> {
    const second = place.path === OUTER && !file.rowByRow ? await startSecondHalf(file, lines, rows.file) : undefined;
    async function read(cursor: Cursor, tookMark: () => boolean): Promise<void> {
      for (const text of records(cursor, rows)) {
        const half = second && tookMark() && (await second.result);
        if (half) return rows.append(half.groups, columns.learn(half.learned));
        rows.write(columns.row(text));
      }
    }
    await withCursor(path, read, { mark: second?.from }).finally(() => second?.end());
    if (rows.rows === 0) columns.assumeAll();
  }
  const converted = await convertRows(connection, fill, () => columns.all.length, folder);
  const format = `JSON${lines ? " Lines" : ""}${place.path === OUTER ? "" : ` under "${place.path}"`}`;
  const warnings = [...place.warnings, ...unreadLists(plan, columns.withLists, unread)];
  return { ...converted, format, columns: columns.all, fault: FAULT, line: LINE, marks: MARKED, warnings };
};
