// The least of Parquet that holds optional text: one plain page to a column's chunk, and no compression.
import { binary, type Field, large, list, nested, small, struct, varint, withEnding } from "./thrift";

const [BYTE_ARRAY, OPTIONAL, UTF8, DATA_PAGE, PLAIN, RLE, UNCOMPRESSED] = [6, 1, 0, 0, 0, 3, 0];

export const MAGIC = Buffer.from("PAR1");

/** Where a column's page is in the file. */
export interface Chunk {
  offset: number;
  bytes: number;
}

export interface Group {
  rows: number;
  /** By place. */
  chunks: (Chunk | undefined)[];
}

/**
 * What stands before a page's values, each of which is four bytes of length and then its text. `present` has a bit for
 * each row that has one, or says the same of all.
 */
export function pageStart(rows: number, present: Uint8Array | boolean, valueBytes: number): Buffer {
  const octets = Math.ceil(rows / 8);
  const runs =
    typeof present === "boolean"
      ? [varint(2 * rows), Buffer.of(Number(present))]
      : [varint(2 * octets + 1), present.subarray(0, octets)];
  const levels = Buffer.concat([Buffer.alloc(4), ...runs]);
  levels.writeUInt32LE(levels.length - 4);
  const bytes = levels.length + valueBytes;
  const data = nested(5, [small(1, rows), small(2, PLAIN), small(3, RLE), small(4, RLE)]);
  return Buffer.concat([struct([small(1, DATA_PAGE), small(2, bytes), small(3, bytes), data]), levels]);
}

const chunkFields = (name: string, rows: number, { offset, bytes }: Chunk): Field[] => [
  large(2, 0),
  nested(3, [
    small(1, BYTE_ARRAY),
    list(2, [small(0, PLAIN), small(0, RLE)]),
    list(3, [binary(0, name)]),
    small(4, UNCOMPRESSED),
    large(5, rows),
    large(6, bytes),
    large(7, bytes),
    large(9, offset),
  ]),
];

/** Each group has a chunk for each name. */
export function footer(names: string[], groups: { rows: number; chunks: Chunk[] }[]): Buffer {
  const root = nested(0, [binary(4, "schema"), small(5, names.length)]);
  const columns = names.map((name) =>
    nested(0, [small(1, BYTE_ARRAY), small(3, OPTIONAL), binary(4, name), small(6, UTF8)]),
  );
  const described = groups.map(({ rows, chunks }) => {
    const parts = chunks.map((chunk, place) => nested(0, chunkFields(names[place] ?? "", rows, chunk)));
    const bytes = chunks.reduce((sum, chunk) => sum + chunk.bytes, 0);
    return nested(0, [list(1, parts), large(2, bytes), large(3, rows)]);
  });
  const rows = groups.reduce((sum, group) => sum + group.rows, 0);
  const writer = binary(6, "lakegate version 1.0.0 (build text)");
  return withEnding(struct([small(1, 1), list(2, [root, ...columns]), large(3, rows), list(4, described), writer]));
}
