// A workbook's sheets, and their rows of cells.
import { posix } from "node:path";
import { quarantine } from "@lakegate/lake/stop";
import { withZip, type Zip } from "../containers/zip";
import { checkColumns, MAX_ROW_BYTES, rowTooLong } from "../limits";
import { type Cell, type Format, formatOf, timeText, unescaped } from "./cells";
import { parseXml, readXml } from "./xml";

/** They are held in memory. */
const MOST_SHARED_BYTES = 512 * 2 ** 20;
const MOST_LISTED = 2 ** 17;

export interface Sheet {
  name: string;
  hidden: boolean;
  file: string;
}

export interface Book {
  zip: Zip;
  sheets: Sheet[];
  from1904: boolean;
  strings: string[];
  /** By a cell's style. */
  formats: Format[];
}

export interface Row {
  /** As Excel numbers it. */
  number: number;
  cells: (Cell | undefined)[];
}

function listed<T>(list: T[], item: T): void {
  if (list.push(item) > MOST_LISTED)
    throw quarantine("LIMIT_EXCEEDED", "The workbook has more sheets or styles than Excel allows.");
}

async function relationships(zip: Zip): Promise<{ id: string; kind: string; file: string }[]> {
  const found: { id: string; kind: string; file: string }[] = [];
  await readXml(zip, "xl/_rels/workbook.xml.rels", {
    open: (tag, { Id: id = "", Type = "", Target = "" }) =>
      tag === "Relationship" &&
      listed(found, { id, kind: posix.basename(Type), file: posix.resolve("/xl", Target).slice(1) }),
  });
  return found;
}

async function sharedStrings(zip: Zip, file: string | undefined): Promise<string[]> {
  const strings: string[] = [];
  if (file === undefined) return strings;
  if (zip.entries.some((entry) => entry.fileName === file && entry.uncompressedSize > MOST_SHARED_BYTES))
    throw quarantine(
      "LIMIT_EXCEEDED",
      "The workbook has more than 512 MiB of distinct text. Split it, or save it as CSV.",
    );
  let [joined, isPhonetic] = ["", false];
  await readXml(zip, file, {
    open: (tag) => (isPhonetic ||= tag === "rPh"),
    close(tag, text) {
      if (tag === "t" && !isPhonetic) joined += text;
      if (tag !== "si") return;
      strings.push(unescaped(joined));
      [joined, isPhonetic] = ["", false];
    },
  });
  return strings;
}

async function formatsOf(zip: Zip, file: string | undefined): Promise<Format[]> {
  const [codes, ids]: [[string, string][], string[]] = [[], []];
  let section = "";
  if (file === undefined) return [];
  await readXml(zip, file, {
    open(tag, { numFmtId = "0", formatCode = "" }) {
      if (["numFmts", "cellXfs", "cellStyleXfs", "dxfs"].includes(tag)) section = tag;
      else if (tag === "numFmt" && section === "numFmts") listed(codes, [numFmtId, formatCode]);
      else if (tag === "xf" && section === "cellXfs") listed(ids, numFmtId);
    },
  });
  const byId = new Map(codes);
  return ids.map((id) => formatOf(Number(id), byId.get(id)));
}

export function withBook<T>(path: string, work: (book: Book) => Promise<T>): Promise<T> {
  return withZip(path, async (zip) => {
    const links = await relationships(zip);
    const fileOf = (kind: string): string | undefined => links.find((link) => link.kind === kind)?.file;
    const [strings, formats] = [
      await sharedStrings(zip, fileOf("sharedStrings")),
      await formatsOf(zip, fileOf("styles")),
    ];
    const book: Book = { zip, sheets: [], from1904: false, strings, formats };
    await readXml(zip, "xl/workbook.xml", {
      open(tag, attributes) {
        if (tag === "workbookPr") book.from1904 ||= ["1", "true"].includes(attributes.date1904 ?? "");
        const id = Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1];
        const link = tag === "sheet" && links.find((known) => known.id === id && known.kind === "worksheet");
        if (link)
          listed(book.sheets, {
            name: attributes.name ?? "",
            hidden: /hidden/i.test(attributes.state ?? ""),
            file: link.file,
          });
      },
    });
    return work(book);
  });
}

function cellOf(
  { strings, formats, from1904 }: Book,
  { t: type = "n", s: style }: Record<string, string>,
  stored: string,
): Cell | undefined {
  const text = type === "s" ? strings[Number(stored)] : unescaped(stored);
  if (text === undefined) throw new Error("a cell names a text that is not there");
  if (text === "") return undefined;
  if (type === "b") return { kind: "boolean", text: text === "1" ? "true" : "false" };
  if (type !== "n") return { kind: type === "e" ? "error" : type === "d" ? "time" : "text", text };
  const format = formats[Number(style ?? 0)] ?? "plain";
  const time = format === "date" || format === "clock" ? timeText(Number(text), format, from1904) : undefined;
  return time === undefined
    ? { kind: "number", text, digits: typeof format === "number" ? format : undefined }
    : { kind: "time", text: time };
}

/** From 0, of a reference such as `AB12`. */
export function columnAt(reference: string): number {
  let place = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) place = place * 26 + reference.charCodeAt(at) - 64;
  return place - 1;
}

/** The rows that have a value, some at a time. `merge` is told of each range of merged cells, after the last. */
export async function* rowsOf(book: Book, { file }: Sheet, merge?: (range: string) => void): AsyncGenerator<Row[]> {
  const ready: Row[] = [];
  let row: Row = { number: 0, cells: [] };
  let attributes: Record<string, string> = {};
  let [place, stored, length, hasFormula, isPhonetic] = [-1, "", 0, false, false];
  const pieces = parseXml(book.zip, file, {
    open(tag, given) {
      if (tag === "c") {
        place = given.r === undefined ? place + 1 : columnAt(given.r);
        [attributes, stored, hasFormula, isPhonetic] = [given, "", false, false];
      } else if (tag === "row")
        [row, place, length] = [{ number: Number(given.r ?? row.number + 1), cells: [] }, -1, 0];
      else if (tag === "f") hasFormula = true;
      else if (tag === "rPh") isPhonetic = true;
      else if (tag === "mergeCell") merge?.(given.ref ?? "");
    },
    close(tag, text) {
      if (tag === "v" || (tag === "t" && !isPhonetic)) {
        stored += text;
        if ((length += text.length) > MAX_ROW_BYTES) throw rowTooLong();
      } else if (tag === "row" && row.cells.length > 0) ready.push(row);
      else if (tag === "c") {
        // A formula whose result is the empty text has that type.
        const isUnsaved = stored === "" && hasFormula && attributes.t !== "str";
        const cell = isUnsaved
          ? ({ kind: "unsaved", text: "=" } as const)
          : stored === ""
            ? undefined
            : cellOf(book, attributes, stored);
        if (!cell || (cell.kind === "text" && cell.text.trim() === "")) return;
        checkColumns(place + 1);
        row.cells[place] = cell;
      }
    },
  });
  try {
    while (!(await pieces.next()).done) yield ready.splice(0);
  } finally {
    await pieces.return(undefined);
  }
}

export async function firstRows(book: Book, sheet: Sheet, count: number): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const some of rowsOf(book, sheet)) if (rows.push(...some) >= count) break;
  return rows.slice(0, count);
}
