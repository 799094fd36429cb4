// What the second thread of second-half.ts runs.
import { parentPort, workerData } from "node:worker_threads";
import { type Cursor, withCursor } from "../cursor";
import { RowFile } from "../row-file";
import { Columns } from "./columns";
import { PlainObjects } from "./plain-objects";
import { lineRecords } from "./records";
import type { Half, HalfTask } from "./second-half";

async function readHalf({ path, from, plan, to }: HalfTask): Promise<Half> {
  const [columns, rows] = [new Columns(plan), new RowFile(to)];
  function write(cursor: Cursor): void {
    for (const text of lineRecords(cursor, new PlainObjects(columns, rows))) rows.write(columns.row(text));
  }
  await withCursor(path, write, { from });
  const half = { rows: rows.written(), learned: columns.learned() };
  rows.close();
  return half;
}

void readHalf(workerData as HalfTask).then((half) => parentPort?.postMessage(half));
