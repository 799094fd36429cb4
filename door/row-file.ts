// Writes rows of text as Parquet, in which a value is its length and its bytes. So a reader can copy one as it stands,
// where a library would need a string made of each.
import { closeSync, openSync, writeSync } from "node:fs";
import { type Chunk, footer, type Group, MAGIC, pageStart } from "./parquet/plain-text";

export type Cells = (string | null | undefined)[];

const GROUP_ROWS = 30_720;
const GROUP_BYTES = 2 ** 25;
const LENGTH = 4;
/** Room after a value, so that it can be copied four bytes at a time. */
const SLACK = 4;
const FIRST_ROOM = 2 ** 10;

/** An open file that threads can share. Each claims room at its end for a group of rows, and the footer gives their order. */
export interface SharedFile {
  descriptor: number;
  end: BigInt64Array;
}

/** A column's values in the group of rows that is being filled. */
class Values {
  bytes = Buffer.allocUnsafeSlow(FIRST_ROOM);
  view = new DataView(this.bytes.buffer);
  used = 0;
  count = 0;
  readonly present = new Uint8Array(GROUP_ROWS / 8);

  resize(length: number): void {
    const { bytes } = this;
    this.bytes = Buffer.allocUnsafeSlow(length);
    this.view = new DataView(this.bytes.buffer);
    bytes.copy(this.bytes, 0, 0, this.used);
  }

  clear(): void {
    const isRoomy = this.bytes.length > FIRST_ROOM + 8 * this.used;
    this.used = this.count = 0;
    this.present.fill(0);
    if (isRoomy) this.resize(FIRST_ROOM);
  }
}

/** A row has a value in each place that it is given one for, and NULL in the others. */
export class RowFile {
  rows = 0;
  private readonly columns: Values[] = [];
  private readonly groups: Group[] = [];
  private waitingRows = 0;
  private waitingBytes = 0;

  constructor(readonly file: SharedFile) {}

  static create(path: string): RowFile {
    const rows = new RowFile({ descriptor: openSync(path, "w"), end: new BigInt64Array(new SharedArrayBuffer(8)) });
    rows.add([[MAGIC]]);
    return rows;
  }

  /** Gives the row a value that is some of the bytes of `source`, which has three more after them. */
  copy(place: number, source: DataView, start: number, length: number): void {
    const values = this.withRoom(place, length);
    const { view } = values;
    const to = values.used + LENGTH;
    for (let at = 0; at < length; at += 4) view.setInt32(to + at, source.getInt32(start + at, true), true);
    this.endValue(values, length);
  }

  /** Gives the row a value of at most so many bytes. `fill` writes it, and gives where it stopped. */
  put(place: number, most: number, fill: (bytes: Buffer, start: number) => number): void {
    const values = this.withRoom(place, most);
    const start = values.used + LENGTH;
    this.endValue(values, fill(values.bytes, start) - start);
  }

  endRow(): void {
    this.rows++;
    if (++this.waitingRows === GROUP_ROWS || this.waitingBytes > GROUP_BYTES) this.endGroup();
  }

  write(cells: Cells): void {
    cells.forEach((cell, place) => {
      if (typeof cell === "string") this.put(place, 3 * cell.length, (bytes, at) => at + bytes.write(cell, at));
    });
    this.endRow();
  }

  /** The rows so far, for the thread that made the file to `append`. */
  handOver(): Group[] {
    this.endGroup();
    return this.groups;
  }

  /** Counts another thread's rows as coming after these. `places` has the place here of each of their columns. */
  append(groups: Group[], places: number[]): void {
    this.endGroup();
    for (const { rows, chunks: theirs } of groups) {
      const chunks: Group["chunks"] = [];
      for (const [at, chunk] of theirs.entries()) chunks[places[at] ?? at] = chunk;
      this.groups.push({ rows, chunks });
      this.rows += rows;
    }
  }

  /** Makes it a whole Parquet file, with these columns. No other thread may write to it any more. */
  finish(names: string[]): void {
    this.endGroup();
    if (this.columns.length > names.length) throw new Error(`A row has more than ${names.length} cells.`);
    const groups = this.groups.map(({ rows, chunks }) => ({
      rows,
      chunks: names.flatMap((_, place) => chunks[place] ?? this.add([[pageStart(rows, false, 0)]])),
    }));
    this.add([[footer(names, groups)]]);
  }

  close(): void {
    closeSync(this.file.descriptor);
  }

  private withRoom(place: number, length: number): Values {
    while (this.columns.length <= place) this.columns.push(new Values());
    const values = this.columns[place] as Values;
    const needed = values.used + LENGTH + length + SLACK;
    if (needed > values.bytes.length) values.resize(2 * needed);
    return values;
  }

  private endValue(values: Values, length: number): void {
    const { present } = values;
    const row = this.waitingRows;
    values.view.setUint32(values.used, length, true);
    values.used += LENGTH + length;
    values.count++;
    present[row >> 3] = (present[row >> 3] as number) | (1 << (row & 7));
    this.waitingBytes += LENGTH + length;
  }

  private endGroup(): void {
    const rows = this.waitingRows;
    if (rows === 0) return;
    const pages = this.columns.map(({ bytes, used, count, present }) => [
      pageStart(rows, count === 0 || count === rows ? count > 0 : present, used),
      bytes.subarray(0, used),
    ]);
    this.groups.push({ rows, chunks: this.add(pages) });
    for (const values of this.columns) values.clear();
    this.waitingRows = this.waitingBytes = 0;
  }

  /** Writes the chunks side by side, each from its parts. */
  private add(chunks: Buffer[][]): Chunk[] {
    const { descriptor, end } = this.file;
    const total = chunks.flat().reduce((sum, { length }) => sum + length, 0);
    let position = Number(Atomics.add(end, 0, BigInt(total)));
    return chunks.map((parts) => {
      const offset = position;
      for (const part of parts) {
        for (let at = 0; at < part.length;) at += writeSync(descriptor, part, at, part.length - at, position + at);
        position += part.length;
      }
      return { offset, bytes: position - offset };
    });
  }
}
