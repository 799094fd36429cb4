// Input that could mean two things is read by a setting, warned of or refused.
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { decimal, z } from "lakegate";
import { escapedRecord } from "@lakegate/door/csv/record";
import { reading, refusal, saying } from "./support/reading";

const NOTE = { id: z.int32(), note: z.string().nullish() };

describe("JSON rows", () => {
  const ORDER = { id: z.string(), amount: z.int32(), currency: z.string() };
  const row = (id: string, amount: number, more = {}) => ({ id, amount, currency: "EUR", ...more });
  const refunded = JSON.stringify(row("A", 30, { refunds: [row("A", 5)] }));
  const amounts = async (text: string, rest = {}, name?: string) =>
    (await reading(text, ORDER, rest, name)).rows.map(([, amount]) => amount);

  test("a refund is never published as its order", async () => {
    await expect(amounts(refunded)).rejects.toMatchObject(
      refusal("AMBIGUOUS_FORMAT", /input.rows to "." or "refunds"/),
    );
    await expect(amounts(refunded.replace('"currency":"EUR",', ""))).rejects.toMatchObject(
      refusal("AMBIGUOUS_FORMAT", /refunds/),
    );
    expect(await amounts(refunded, {}, "a.jsonl")).toEqual([30]);
    expect(await reading(`${refunded}\n${refunded}\n`, ORDER)).toMatchObject({
      rows: [
        ["A", 30, "EUR"],
        ["A", 30, "EUR"],
      ],
      warnings: saying(/outer objects were read/, /went unread, in "refunds"/),
    });
  });

  test.each([
    [".", 30],
    ["refunds", 5],
  ])("input.rows %j reads a record alike, alone or one of many", async (rows, amount) => {
    expect(await amounts(refunded, { input: { rows } })).toEqual([amount]);
    for (const many of [`${refunded}\n${refunded}`, `[${refunded},${refunded}]`, refunded + refunded])
      expect(await amounts(many, { input: { rows } })).toEqual([amount, amount]);
  });

  test("pages are read as one page is, at any depth", async () => {
    const page = (amount: number) => JSON.stringify({ result: { items: [row("A", amount)] }, next: null });
    expect(await amounts(page(1))).toEqual([1]);
    for (const pages of [`${page(1)}\n${page(2)}\n`, `[${page(1)},${page(2)}]`])
      expect(await amounts(pages)).toEqual([1, 2]);
    expect(await amounts(`{"pages":[${page(1)},${page(2)}]}`, { input: { rows: "pages.result.items" } })).toEqual([
      1, 2,
    ]);
    await expect(amounts(`${page(1)}\n{"error":"slow down"}\n`)).rejects.toMatchObject(
      refusal("MISSING_COLUMNS", /slow down/),
    );
  });

  test("a list of objects that goes unread is named, until the contract expects it", async () => {
    const text = JSON.stringify({
      data: [row("A", 1, { lines: [{ n: 1 }], tags: ["x"] })],
      meta: { links: [{ x: 1 }] },
    });
    expect((await reading(text, ORDER)).warnings).toEqual(saying(/unread, in "meta.links", "lines"\./));
    expect((await reading(text, ORDER, { drift: { unusedColumns: ["meta.links", "lines"] } })).warnings).toEqual([]);
  });

  test("a wrapper's own value for a column is not dropped in silence", async () => {
    expect((await reading('{"note":"x","data":[{"id":1}]}', NOTE)).warnings).toEqual(
      saying(/outer object's note went unread/),
    );
  });
});

describe("backslashes", () => {
  const escaping = { input: { escape: "\\" } };
  test.each([
    ["id|note\n1|ends with \\|\n", "ends with |"],
    ['id,note\n1,"say \\"hi\\""\n', 'say "hi"'],
    ["id\tnote\n1\ta\\tb\\\\c\\nd\n", "a\tb\\c\nd"],
    ["id,note\n1,a\\\nb\n", "a\nb"],
  ])("%j is read by input.escape, and warned of without it", async (text, note) => {
    expect(await reading(text, NOTE, escaping)).toEqual({ rows: [[1, note]], rejects: [], warnings: [] });
    const said = await reading(text, NOTE).then(
      ({ warnings }) => warnings.join(),
      (error) => error.message,
    );
    expect(said).toMatch(/backslash.*input\.escape/);
  });

  test("a path is text, and a quote as the escape says so", async () => {
    expect((await reading("id,note\n1,C:\\temp\\new\n", NOTE)).warnings).toEqual([]);
    expect(await reading("id,note\n1,C:\\\n", NOTE, { input: { escape: '"' } })).toMatchObject({
      rows: [[1, "C:\\"]],
      warnings: [],
    });
    expect(await reading("id,note\n1,C:\\Users\n2,\\N\n", NOTE, escaping)).toMatchObject({
      rows: [
        [1, "C:\\Users"],
        [2, null],
      ],
      warnings: saying(/…1,C:\\Use… stands before a character that needs none/),
    });
  });

  test("any escaped row comes back, wherever the text read so far stops", () => {
    const field = fc.string({ unit: fc.constantFrom(...'an,"\\\n\ré'), maxLength: 5 });
    const scan = escapedRecord(",", "\\");
    const property = fc.property(fc.array(field, { minLength: 1 }), fc.boolean(), fc.nat(30), (fields, quote, stop) => {
      const spell = (text: string) =>
        quote ? `"${text.replace(/["\\]/g, "\\$&")}"` : text.replace(/[",\\\n]/g, "\\$&").replaceAll("\r", "\\r");
      const text = `${fields.map(spell).join(",")}\r\nnext`;
      expect(scan(text, 0, true)).toEqual({ fields, end: text.length - 4, ended: true, badQuote: false });
      expect([undefined, scan(text, 0, true)]).toContainEqual(scan(text.slice(0, stop), 0, false));
    });
    fc.assert(property, { seed: 14, numRuns: 3000 });
  });
});

test("two currencies in a column are ambiguous, unless the contract allows them", async () => {
  const price = { price: decimal(8, 2) };
  for (const text of ["price\n$10.00\n€10.00\n£7.50\n", "price\nUS$1\nA$1\n", '[{"price":"1 €"},{"price":"₹1"}]'])
    await expect(reading(text, price)).rejects.toMatchObject(
      refusal("AMBIGUOUS_FORMAT", /two currencies.*mixedCurrencies/),
    );
  expect((await reading("price\n$10.00\n€7.50\n", price, { input: { mixedCurrencies: true } })).rows).toEqual([
    ["7.50"],
    ["10.00"],
  ]);
  expect((await reading("price\n$1\n2\n($3)\n", price)).rows).toEqual([["-3.00"], ["1.00"], ["2.00"]]);
});

describe("dates", () => {
  const day = { day: z.iso.date() };
  test.each(["6/17/47", "17-Jun-47", '"June 17, 47"', "6/17/47 12:00 AM"])(
    "%s is warned of, and settled by a setting",
    async (text) => {
      expect(await reading(`day\n${text}\n5/28/15\n`, day)).toMatchObject({
        warnings: saying(/2047-06-17.*input.twoDigitYearsFrom/),
      });
      expect(await reading(`day\n${text}\n5/28/15\n`, day, { input: { twoDigitYearsFrom: 1930 } })).toMatchObject({
        rows: [["1947-06-17"], ["2015-05-28"]],
        warnings: [],
      });
    },
  );

  test("a year that could be first is warned of, and a recent last one is not", async () => {
    const text = "day\n24/09/01\n24/09/02\n";
    expect((await reading(text, day)).warnings).toEqual(saying(/year could be first/));
    expect((await reading(text, day, { input: { dateOrder: "year-first" } })).rows).toEqual([
      ["2024-09-01"],
      ["2024-09-02"],
    ]);
    expect((await reading("day\n13/09/24\n14/09/2047\n", day)).warnings).toEqual([]);
  });

  test("one date does not settle the order of many in silence", async () => {
    expect((await reading(`day\n${"01/02/2024\n".repeat(30)}13/02/2024\n`, day)).warnings).toEqual(
      saying(/only a few dates/),
    );
  });
});

test.each<[string, string, z.ZodRawShape, RegExp, object?]>([
  ["rows between stray quotes", 'id,note\n1,"5 inch\n2,b\n3,6 inch"\n', NOTE, /looks like several rows/],
  ["a total", "item,n\na,1\nb,2\nTotal,3\n", { item: z.string(), n: z.int32() }, /may be a total/],
  [
    "a total above a footer",
    "item,n\na,1\nTotal sales,1\nBy x,\n",
    { item: z.string(), n: z.int32().nullish() },
    /may be a total/,
  ],
  ["an order that another spelling showed", "d\n02/13/2024\n01.03.2024\n", { d: z.iso.date() }, /written another way/],
  ["a lone column's second header", "name\na\nname\nb\n", { name: z.string() }, /same as the header/],
  ["an id that a spreadsheet rounded", "id\n1.23457E+15\n", { id: z.int64() }, /last digits/],
  [
    "UTF-8 under another encoding's name",
    "id,note\n1,café\n",
    NOTE,
    /looks like UTF-8/,
    { input: { encoding: "latin1" } },
  ],
])("%s is warned of", async (_, text, shape, warning, rest = {}) => {
  expect((await reading(text, shape, rest)).warnings).toEqual(saying(warning));
});

test.each(["\ufeffid,note", "ID,Note"])("the second header %j is no row", async (header) => {
  await expect(reading(`id,note\n1,a\n${header}\n2,b\n`, NOTE)).rejects.toMatchObject(
    refusal("MALFORMED_FILE", /second header/),
  );
});

test("rows after the end of a gzip are not lost", async () => {
  const [first, second] = [gzipSync("id,note\n1,a\n"), gzipSync("2,b\n")];
  expect((await reading(Buffer.concat([first, second, Buffer.alloc(9)]), NOTE)).rows).toHaveLength(2);
  for (const rest of [Buffer.from("2,b\n"), Buffer.concat([Buffer.alloc(4), second])])
    await expect(reading(Buffer.concat([first, rest]), NOTE)).rejects.toMatchObject(refusal("MALFORMED_FILE", /gzip/));
});

test("with no header, columns go by position, and the count of fields is strict", async () => {
  const headless = { input: { header: false } };
  expect(await reading("1;a\n2;b;\n3\n4;\n", NOTE, headless)).toMatchObject({
    rows: [
      [1, "a"],
      [4, null],
    ],
    rejects: [
      [2, "row has 2 fields"],
      [3, "row has 2 fields"],
    ],
  });
  expect((await reading("\ufeff1,a\n2,b\n", NOTE, headless)).rows).toEqual([
    [1, "a"],
    [2, "b"],
  ]);
  await expect(reading("id,note\n1,a\n", NOTE, headless)).rejects.toMatchObject(
    refusal("MALFORMED_FILE", /input.header/),
  );
});
