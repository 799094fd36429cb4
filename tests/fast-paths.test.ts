// The fast paths and the row-by-row ones must give the same rows, rejects, drift and warnings.
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { decimal, json, timestamp, z } from "lakegate";
import { admit } from "@lakegate/door/admit";
import { THREAD } from "@lakegate/door/json/second-half";
import { RowFile } from "@lakegate/door/row-file";
import { runDuckDB } from "@lakegate/functions/engine/duckdb-engine";
import { reusingDuckDB, withDuckDB } from "@lakegate/lake/duckdb";
import { engineTask, readOutput } from "./support/engine";
import { ROOT } from "./support/files";
import { textFile } from "./support/orders";
import { planFor } from "./support/reading";

const SCALE = Number(process.env.LAKEGATE_FUZZ_SCALE ?? 1);
const flat = planFor(
  { id: z.string(), amount: decimal(12, 2).nullish(), at: timestamp("utc").nullish() },
  { drift: { newColumns: "keep" }, input: { dateOrder: "day-first", decimalMark: "," } },
);

function outcome(path: string, rowByRow: boolean, plan = flat) {
  return withDuckDB(tmpdir(), async (connection, folder, instance) => {
    const {
      path: converted,
      binding,
      warnings,
    } = await admit(connection, { path, name: path, plan, folder, rowByRow });
    if (binding.refusal) return binding.refusal;
    const output = await runDuckDB({ connection, folder, instance }, engineTask(plan, binding, "duckdb"), converted);
    return { ...(await readOutput(output)), drift: binding.drift, warnings };
  }).catch((error) => error.verdict ?? Promise.reject(error));
}

async function compare(files: fc.Arbitrary<string>, numRuns: number, plan = flat) {
  let rows = 0;
  const property = fc.asyncProperty(files, async (text) => {
    const path = textFile("file", text);
    const slow = await outcome(path, true, plan);
    expect(await outcome(path, false, plan)).toEqual(slow);
    rows += slow.published?.length ?? 0;
  });
  await reusingDuckDB(() => fc.assert(property, { seed: 15, numRuns: numRuns * SCALE }));
  expect(rows).toBeGreaterThan(10 * numRuns);
}

const mostly = (usual: string[], odd: string[]) =>
  fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...usual) }, { weight: 1, arbitrary: fc.constantFrom(...odd) });
const many = <T>(one: fc.Arbitrary<T>) => fc.array(one, { minLength: 60, maxLength: 120 });
const TIMES = ["13.03.2026 10:00:00", "01/02/2024", "2024-09-01T10:00:00Z"];
const ODD_TIMES = [
  "31.02.2026 10:00:00",
  "01.02.2026 24:00:00",
  "01.13.2026",
  "01-02/2026 10:61:00",
  "1.2.26 10:00",
  "00.00.2026",
];
// Repeated, a file runs over several of the reader's windows.
const repeats = fc.constantFrom(1, 1, 1, 60);

test.each([
  ["one thread", Infinity],
  ["two threads", 0],
])("JSON, on %s", (_, fromBytes) => {
  Object.assign(THREAD, { script: join(ROOT, "dist/json-half.js"), fromBytes });
  const quoted = (texts: string[]) => texts.map((text) => `"${text}"`);
  const member = (keys: string[], usual: string[], odd: string[]) =>
    fc
      .tuple(mostly([keys[0]!], keys), mostly([":"], [" : ", ":\t", ""]), mostly(usual, odd))
      .map(([key, colon, value]) => `"${key}"${colon}${value}`);
  const object = fc
    .tuple(
      member(["id", "ID", "i\\u0064"], quoted(["a", "é😀", "x y", ","]), [
        '""',
        "7",
        "1.50",
        "true",
        '"a\\"b"',
        '"a\\nb"',
        '"\\ud800"',
        '"a\tb"',
        "[1]",
        "tru",
      ]),
      member(
        ["amount", "Amount", "id"],
        ["1", "19.90", "-0.5", "null", '"1,5"'],
        ["1e2", "1E+2", "01", "1.", "-", "0.1000000000000000001", "NaN", "false", "{}"],
      ),
      member(["at"], quoted(TIMES), quoted(ODD_TIMES)),
      member(["more", "ü", ""], ['"x"', "2.0", "null"], ['{"a":1}', '""', "true"]),
      mostly(["0123", "0123", "012", "2103"], ["0", "", "12", "00"]),
      mostly([","], [", ", " ,", ",,"]),
    )
    .map(
      ([id, amount, at, more, order, comma]) =>
        `{${[...order].map((place) => [id, amount, at, more][Number(place)]).join(comma)}}`,
    );
  const first = '{"id":"first"}';
  const shapes = [
    (objects: string[]) => `${[first, ...objects].join("\n")}\n`,
    (objects: string[]) => [first, ...objects].join(" \r\n\r\n"),
    (objects: string[]) => `[${[first, ...objects].join(",\n ")},]`,
    (objects: string[]) => `{"data":[${[first, ...objects].join(",")}]}`,
  ];
  return compare(
    fc
      .tuple(many(object), fc.nat(3), repeats)
      .map(([objects, shape, times]) => shapes[shape]!(Array(times).fill(objects).flat())),
    30,
  );
});

test.each(["keep", "ignore"] as const)("nested JSON with escapes, where new columns are to %s", (newColumns) => {
  THREAD.fromBytes = Infinity;
  const plan = planFor(
    {
      id: z.string(),
      city: z.string().meta({ path: "at.city" }).nullish(),
      lat: z.number().meta({ path: "at.geo.lat" }).nullish(),
      tags: json().nullish(),
    },
    { drift: { newColumns } },
  );
  const piece = mostly(
    [
      "a",
      " ",
      "é",
      "[{",
      ...String.raw`\" \\ \/ \n \r \t \b \f \u00e9 \u20AC \ud83d\ude00 \u0041 \u007f \u2028`.split(" "),
    ],
    [
      "b",
      "c",
      "d",
      "e",
      "f",
      "g",
      "h",
      "i",
      "\t",
      ...String.raw`\u0000 \u001e \u0022 \u005c \ud83d \ude00 \u12 \x \":[{`.split(" "),
    ],
  );
  const text = fc.array(piece, { maxLength: 3 }).map((pieces) => `"${pieces.join("")}"`);
  const comma = mostly([",", ", "], [" ,\t", ",", ",", ",,", " "]);
  const objectOf = (members: Record<string, fc.Arbitrary<string>>) =>
    fc
      .tuple(fc.record(members), mostly(["all"], Object.keys(members)), comma, mostly([":", ": "], [" :", ":", ""]))
      .map(([values, less, between, colon]) => {
        const kept = Object.entries(values).filter(([key]) => key !== less);
        return `{${kept.map(([key, value]) => `"${key}"${colon}${value}`).join(between)}}`;
      });
  const rarely = (usual: fc.Arbitrary<string>, odd: string[]) =>
    fc.oneof({ weight: 12, arbitrary: usual }, fc.constantFrom(...odd));
  const ODD = ["null", '""', "{}", "[ ]", "7", "[1,]", '{"a"}', "[}", '[ {"a": [[[[[[[[[1]]]]]]]]]}]', '{"a":1,}'];
  const any = rarely(
    fc.oneof(
      text,
      objectOf({ k: text }),
      fc.tuple(text, comma).map(([one, between]) => `[${one}${between}1.50]`),
    ),
    ODD,
  );
  const geo = rarely(objectOf({ lat: fc.constantFrom("1.5", "-2e1", "null") }), ODD);
  const at = rarely(objectOf({ city: rarely(text, ODD), geo, more: any }), [...ODD, '{"city":"a"},"at.city":"b"']);
  const shapes = [(all: string[]) => `${all.join("\n")}\n`, (all: string[]) => `{"data":[${all.join(",\n")}]}`];
  const files = fc.tuple(many(objectOf({ id: text, at, tags: any, other: any })), fc.nat(1), repeats);
  return compare(
    files.map(([objects, shape, times]) => shapes[shape]!(['{"id":"first"}', ...Array(times).fill(objects).flat()])),
    8,
    plan,
  );
});

describe("a second thread", () => {
  const append = jest.spyOn(RowFile.prototype, "append");
  const once = availableParallelism() > 1 ? 1 : 0;
  beforeEach(() => void Object.assign(THREAD, { script: join(ROOT, "dist/json-half.js"), fromBytes: 0 }));
  async function alike(text: string, appended: number) {
    const path = textFile("file", text);
    append.mockClear();
    const shared = await outcome(path, false);
    expect(append).toHaveBeenCalledTimes(appended);
    expect(JSON.stringify(shared) === JSON.stringify(await outcome(path, true))).toBe(true);
    return shared;
  }

  test.each([
    ["lines", (rows: string[]) => rows.join("\n")],
    ["a list on one line", (rows: string[]) => `[${rows.join(",")}]`],
    ["an indented list", (rows: string[]) => `[\r\n  ${rows.join(",\r\n  ")}\r\n]\r\n`],
  ])("of %s gives its rows after the first's, with the keys and the faults that only it meets", async (_, whole) => {
    const row = (n: number) =>
      n % 1000 === 7
        ? "broken"
        : JSON.stringify({
            id: `é${n}`.padEnd(40, n > 60_000 ? "\n" : "."),
            ...(n === 20_000 && { early: n }),
            ...(n > 50_000 && { [`late${n % 2}`]: [{ n }], Amount: n }),
          });
    const text = whole(Array.from({ length: 72_000 }, (_, n) => row(n)));
    expect((await alike(text, once)).rejects.map(({ position }) => Number(position))).toEqual(
      Array.from({ length: 72 }, (_, n) => 1000 * n + 8),
    );
    expect(await alike(text.slice(0, -12), 0)).toMatchObject({ reason: "MALFORMED_FILE" });
  });

  test("counts for nothing if it starts at an object inside a row", async () => {
    const inner = Array(200).fill('{"id":"inner"}').join(",");
    const { published } = await alike(`[{"id":"a"},{"id":"b","more":[${inner}]},{"id":"c"}]`, 0);
    expect(published).toHaveLength(3);
    // From the middle on, this reads as a whole list.
    expect((await alike(`[{"id":"a"},[${inner}]`, 0)).reason).toBe("MALFORMED_FILE");
  });
});

test("CSV", () => {
  const row = fc.tuple(
    mostly(
      ["a", '"b;c"', "é😀", " x "],
      ["", '"a""b"', '"a\nb"', 'a"b', ' "a"', '"a" ', '"a"b', "\t", "\0", "\x1e", "\x1f", '""'],
    ),
    mostly(["1,5", "", "-2", "1.234,50"], ["x", '"3"', " ", "1;2"]),
    mostly(TIMES, [...ODD_TIMES, ";", ""]),
    mostly(["\n"], ["\r\n", "\r", "\n\n", "\n;;\n", "\nshort\n"]),
  );
  const clean = fc.tuple(
    fc.constantFrom("a", '"b;\nc"', "é"),
    fc.constantFrom("1,5", ""),
    fc.constantFrom(...TIMES, ...ODD_TIMES),
    fc.constant("\n"),
  );
  const file = fc.tuple(fc.oneof(many(row), many(row), many(clean)), repeats);
  return compare(
    file.map(
      ([rows, times]) =>
        `id;amount;at\n${rows
          .map(([id, amount, at, end]) => `${id};${amount};${at}${end}`)
          .join("")
          .repeat(times)}`,
    ),
    30,
  );
});
