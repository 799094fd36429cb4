// Our own Parquet writer, held against two readers that share no code with it.
import { join } from "node:path";
import fc from "fast-check";
import { columnNames } from "@lakegate/door/conversion";
import { type Cells, RowFile } from "@lakegate/door/row-file";
import { missingJava } from "@lakegate/targets/local/spark";
import { duck, scratch } from "./support/files";
import { describeNeeding } from "./support/needs";
import { askSpark } from "./support/spark";

/** As two threads would: turn about, with the second's rows coming last and its columns the other way round. */
function written(first: Cells[], second: Cells[], width: number): string {
  const path = join(scratch(), "rows.parquet");
  const file = RowFile.create(path);
  const other = new RowFile(file.file);
  const places = Array.from({ length: width }, (_, place) => width - 1 - place);
  for (let at = 0; at < Math.max(first.length, second.length); at++) {
    if (second[at]) other.write(places.map((place) => second[at]![place]));
    if (first[at]) file.write(first[at]!);
  }
  file.append(other.handOver(), places);
  file.finish(columnNames(width));
  file.close();
  return path;
}

const read = async (path: string) => (await duck(`FROM '${path}' ORDER BY file_row_number`)).map(Object.values);
const filled = (rows: Cells[], width: number) =>
  rows.map((cells) => Array.from({ length: width }, (_, place) => cells[place] ?? null));

test("any text, and no text, comes back in its place", () => {
  const cell = fc.option(
    fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("", "\0", "\ufeffa", "x".repeat(3000))),
  );
  const rows = fc.array(fc.array(cell, { maxLength: 17 }), { maxLength: 40, size: "max" });
  const property = fc.asyncProperty(rows, rows, async (first, second) => {
    expect(await read(written(first, second, 17))).toEqual(filled([...first, ...second], 17));
  });
  return fc.assert(property, { seed: 29, numRuns: 40, examples: [[[], []]] });
});

test("long values end a group of rows early, and a cell past the last column is an error", async () => {
  const rows = [..."abcde"].map((letter) => [letter.repeat(15 * 2 ** 20), letter]);
  const path = written(rows, [], 2);
  expect(await duck(`SELECT count(DISTINCT row_group_id)::INT AS n FROM parquet_metadata('${path}')`)).toEqual([
    { n: 2 },
  ]);
  expect(await duck(`SELECT c1 FROM '${path}' WHERE c0 = repeat(c1, ${15 * 2 ** 20})`)).toHaveLength(5);
  expect(() => written([["a", "b"]], [], 1)).toThrow("more than 1 cells");
});

describe("groups that lie in another order than their rows, and a column that starts late", () => {
  const ROWS = 200_003;
  const all = Array.from({ length: ROWS }, (_, n) => [`${n}`, n % 3 ? null : "é", ...(n >= 70_000 ? ["late"] : [])]);
  const path = () => written(all.slice(0, 100_001), all.slice(100_001), 3);
  const inPlace = (row: string) =>
    `count(CASE WHEN c0 = CAST(${row} AS STRING) AND coalesce(c1 = 'é', false) = (${row} % 3 = 0) ` +
    `AND coalesce(c2 = 'late', false) = (${row} >= 70000) THEN 1 END)`;

  test("in DuckDB", async () => {
    expect(await duck(`SELECT ${inPlace("file_row_number")}::INT AS n FROM '${path()}'`)).toEqual([{ n: ROWS }]);
  });

  describeNeeding("in Spark", missingJava(), () => {
    test("which splits the file by bytes", async () => {
      const sql = `SELECT count(*), ${inPlace("_metadata.row_index")} FROM parquet.\`${path()}\``;
      const conf = { "spark.sql.files.maxPartitionBytes": "300k" };
      expect(await askSpark([{ sql }], { conf })).toEqual([{ result: [ROWS, ROWS] }]);
    });
  });
});
