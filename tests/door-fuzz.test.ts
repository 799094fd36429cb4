import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import fc from "fast-check";
import iconv from "iconv-lite";
import { defineDataset, z } from "lakegate";
import { compilePlan } from "@lakegate/contracts/plan";
import { admit } from "@lakegate/door/admit";
import { convertIrregular } from "@lakegate/door/csv/read";
import { csvRecord } from "@lakegate/door/csv/record";
import { BUFFER, convertRegular } from "@lakegate/door/csv/regular";
import { readParquet, withDuckDB } from "@lakegate/lake/duckdb";
import { Stop } from "@lakegate/lake/stop";
import { MONTHLY } from "./support/engine";

const schema = z.object({ a: z.string(), b: z.string().nullish(), c: z.string().nullish() });
const plan = compilePlan(defineDataset({ name: "things", source: MONTHLY, schema }));
const SCALE = Number(process.env.LAKEGATE_FUZZ_SCALE ?? 1);
const textOf = (parts: string[], maxLength: number) => fc.string({ unit: fc.constantFrom(...parts), maxLength });

interface Bench {
  connection: DuckDBConnection;
  folder: string;
  path: string;
  cells(path: string): Promise<unknown[][]>;
}

function fuzz<T>(numRuns: number, values: fc.Arbitrary<T>, check: (value: T, bench: Bench) => Promise<void>) {
  return withDuckDB(tmpdir(), (connection, folder) => {
    const cells = async (path: string) =>
      (await connection.runAndReadAll(`FROM ${readParquet([path])} ORDER BY file_row_number`)).getRowsJS();
    const bench = { connection, folder, path: join(folder, "file"), cells };
    return fc.assert(
      fc.asyncProperty(values, (value) => check(value, bench)),
      { seed: 4, numRuns: numRuns * SCALE },
    );
  });
}

const value = textOf([...'xé1 ,;|\t"\n\r\\{}[]:'], 6);
const table = fc.array(
  fc.tuple(
    value.map((text) => `r${text}`),
    value,
    value,
  ),
  { minLength: 1, maxLength: 4 },
);
const lineEnd = fc.constantFrom("\n", "\r\n", "\r");
const bytes = fc.record({ encoding: fc.constantFrom("utf8", "utf16le", "utf16be", "cp1252"), addBOM: fc.boolean() });

const csvFile = fc
  .tuple(table, fc.constantFrom(",", ";", "\t", "|"), lineEnd, fc.constantFrom("", "Report, May\n\n"), fc.boolean())
  .map(([rows, delimiter, end, title, ended]) => {
    const field = (text: string) =>
      /["\r\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
    const lines = [["a", "b", "c"], ...rows].map((row) => row.map(field).join(delimiter));
    return { rows, text: title + lines.join(end) + (ended ? end : "") };
  });

const jsonFile = fc.tuple(table, fc.nat(3), fc.nat(1), lineEnd).map(([rows, shape, indent, end]) => {
  const objects = rows.map(([a, b, c]) => ({ a, b, c }));
  const json = (whole: unknown) => JSON.stringify(whole, null, indent);
  const shapes = [
    objects.map(json).join(end),
    json(objects),
    json({ n: 1, rows: objects }),
    json({ rows: objects, n: [] }),
  ];
  return { rows, text: shapes[shape]! };
});

test("any table comes back from any way of saving it", () =>
  fuzz(150, fc.tuple(fc.oneof(csvFile, jsonFile), bytes), async ([{ rows, text }, { encoding, addBOM }], bench) => {
    writeFileSync(bench.path, iconv.encode(text, encoding as iconv.Encoding, { addBOM }));
    const { path, binding } = await admit(bench.connection, { ...bench, name: "file", plan });
    const found = (await bench.cells(path)).map((row) => binding.places.map((place) => row[place!] ?? ""));
    expect(found).toEqual(rows);
  }));

test("a damaged file is read or quarantined, and never a fault of ours", () =>
  fuzz(
    200,
    fc.tuple(fc.oneof(csvFile, jsonFile), fc.nat(), fc.nat(40), fc.uint8Array({ maxLength: 3 })),
    async ([{ text }, place, lost, noise], bench) => {
      const whole = Buffer.from(text);
      const at = place % whole.length;
      writeFileSync(bench.path, Buffer.concat([whole.subarray(0, at), noise, whole.subarray(at + lost)]));
      const ending = await admit(bench.connection, { ...bench, name: "file", plan }).catch((error) => {
        if (!(error instanceof Stop)) throw error;
      });
      if (ending && !ending.binding.refusal) expect(await bench.cells(ending.path)).toHaveLength(ending.rows);
    },
  ));

const soup = textOf(["x", "x", " ", '"', '"x"', ",", "\n", "\r", "\0", "#"], 4);

test("what DuckDB's reader takes, the row splitter reads the same", async () => {
  let compared = 0;
  const lines = fc.array(
    fc.tuple(soup, soup).map((row) => row.join(",")),
    { minLength: 1, maxLength: 2 },
  );
  await fuzz(400, fc.tuple(lines, lineEnd, fc.boolean()), async ([rows, end, ended], bench) => {
    const head = ["a,b", ...rows].join(end) + (ended ? end : "");
    writeFileSync(bench.path, head);
    const file = { ...bench, head, extension: "", plan };
    const header = { names: ["a", "b"], delimiter: ",", padded: false, start: 0, titles: 0, matches: 2 };
    const regular = await convertRegular(file, header);
    if (!regular) return;
    compared++;
    const expected = (await bench.cells(regular.path)).map((row) => [...row, null, null]);
    expect(await bench.cells((await convertIrregular(file, header)).path)).toEqual(expected);
  });
  expect(compared).toBeGreaterThan(25);
});

test("a row is split the same wherever the text read so far stops", () => {
  const scan = csvRecord(",");
  const property = fc.property(fc.array(soup), fc.nat(20), (parts, length) => {
    const text = parts.join("");
    const early = scan(text.slice(0, length), 0, false);
    if (early) expect(early).toEqual(scan(text, 0, true));
  });
  fc.assert(property, { seed: 4, numRuns: 5000 });
});

test("a cut row across the end of DuckDB's buffer is not dropped", () =>
  withDuckDB(tmpdir(), async (connection, folder) => {
    const path = join(folder, "file");
    const rows = `a,b,c\n${`1,2,${"x".repeat(1019)}\n`.repeat(BUFFER / 1024 - 1)}1,2,`;
    writeFileSync(path, `${rows.padEnd(BUFFER - 3, "x")}\n22222`);
    await expect(admit(connection, { path, name: "file", plan, folder })).rejects.toThrow("ends inside row 8,193");
  }));
