// What the second thread of second-half.ts runs.
import { parentPort, workerData } from "node:worker_threads";
import { type Cursor, withCursor } from "../cursor";
import { RowFile } from "../row-file";
import { Columns } from "./columns";
import { PlainObjects } from "./plain-objects";
import { documentRecords, lineRecords } from "./records";
import type { Half, HalfTask } from "./second-half";

async function readHalf({ path, from, lines, plan, to }: HalfTask): Promise<Half> {
  const [columns, rows] = [new Columns(plan), new RowFile(to)];
  function write(cursor: Cursor): void {
    const records = (lines ? lineRecords : documentRecords)(cursor, new PlainObjects(columns, rows));
    for (const text of records) rows.write(columns.row(text));
  }
  await withCursor(path, write, { from, lead: lines ? undefined : "[" });
  return { groups: rows.handOver(), learned: columns.learned() };
}

void readHalf(workerData as HalfTask).then((half) => parentPort?.postMessage(half));
