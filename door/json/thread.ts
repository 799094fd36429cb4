// What the second thread of second-half.ts runs.
import { parentPort, workerData } from "node:worker_threads";
import { type Cursor, withCursor } from "../cursor";
import { RowFile } from "../row-file";
import { Columns } from "./columns";
import { PlainObjects } from "./plain-objects";
import { lineRecords } from "./records";
import type { Half, HalfTask } from "./second-half";

/** Both threads meet the keys of these lines first, and so give them the same places. */
const FIRST_LINES = 1000;

async function readHalf({ path, from, plan, to }: HalfTask): Promise<Half> {
  const [columns, rows] = [new Columns(plan), new RowFile(to)];
  function meetKeys(cursor: Cursor): void {
    let lines = 0;
    for (const text of lineRecords(cursor)) {
      columns.row(text);
      if (++lines === FIRST_LINES) return;
    }
  }
  function write(cursor: Cursor): void {
    for (const text of lineRecords(cursor, new PlainObjects(columns, rows))) rows.write(columns.row(text));
  }
  await withCursor(path, meetKeys, { to: from + 1 });
  await withCursor(path, write, { from });
  const half = { rows: rows.written(), learned: columns.learned() };
  rows.close();
  return half;
}

void readHalf(workerData as HalfTask).then((half) => parentPort?.postMessage(half));
