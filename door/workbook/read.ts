import type { DuckDBConnection } from "@duckdb/node-api";
import type { Column } from "@lakegate/contracts/columns";
import { bindColumns, MARKS } from "@lakegate/contracts/drift";
import type { Plan } from "@lakegate/contracts/plan";
import { quarantine } from "@lakegate/lake/stop";
import { plural } from "@lakegate/lake/wording";
import { totalWarnings } from "../csv/doubts";
import { ownColumn, type Table, textColumn } from "../reader";
import type { Cells, RowFile } from "../row-file";
import { convertRows } from "../conversion";
import { lostRowWarnings } from "../trailer";
import { type Book, columnAt, type Row, rowsOf, withBook } from "./book";
import { type Cell, numberText } from "./cells";
import { chooseSheet, type SheetHeader } from "./sheet";

const OWN = ["fault", "line", "marks"];
const FAULTS: Partial<Record<Cell["kind"], string>> = {
  error: "is not an error cell",
  unsaved: "is not a formula with no stored value",
};

const textsOf = (row: Row | undefined): string[] => row?.cells.flatMap((cell) => cell?.text ?? []) ?? [];

function textOf({ kind, text, digits }: Cell, column: Column | undefined): string {
  if (kind !== "number") return text;
  const number = numberText(text, column?.type.kind === "double");
  // A postcode that is stored as a number gets its leading zeros from its format.
  return digits && column?.type.kind === "text" && /^\d+$/.test(number) ? number.padStart(digits, "0") : number;
}

/** Writes a sheet's rows, and notes what its cells leave in doubt. */
class SheetReader {
  readonly warnings = new Map<string, string>();
  /** The places that have a value. */
  readonly filled = new Set<number>();
  private first: Row | undefined;
  private last: Row | undefined;

  /** `feeds` has the index of the plan's column for each place. */
  constructor(
    private readonly plan: Plan,
    private readonly header: SheetHeader,
    private readonly feeds: Map<number, number>,
  ) {}

  async write(book: Book, file: RowFile): Promise<void> {
    const { trailerLines = 0 } = this.plan.input;
    const waiting: Row[] = [];
    const merges: string[] = [];
    for await (const rows of rowsOf(book, this.header.sheet, (range) => merges.length < 10_000 && merges.push(range))) {
      for (const row of rows) {
        if (row.number <= this.header.row || waiting.push(row) <= trailerLines) continue;
        this.last = waiting.shift() ?? row;
        this.first ??= this.last;
        file.write(this.cellsOf(this.last));
      }
    }
    const [ending] =
      trailerLines > 0
        ? lostRowWarnings(textsOf(waiting[0]), textsOf(this.last))
        : totalWarnings([this.first, this.last].map((row) => textsOf(row)[0]));
    if (ending && this.last) this.warnings.set("ending", ending);
    const merged = merges.find((range) => this.hidesValues(range));
    if (merged)
      this.warnings.set(
        "merged",
        `The cells ${merged} are merged. Only the first has the value, and the others are NULL.`,
      );
  }

  private hidesValues(range: string): boolean {
    const [first = "", last = first] = range.split(":");
    const [top = 0, bottom = 0] = [first, last].map((reference) => Number(reference.replace(/\D/g, "")));
    const isFed = [...this.feeds.keys()].some((place) => place >= columnAt(first) && place <= columnAt(last));
    return isFed && bottom > this.header.row && top <= (this.last?.number ?? 0);
  }

  private cellsOf({ number, cells }: Row): Cells {
    const { columns, input } = this.plan;
    const marks = columns.map((): string => MARKS.text);
    let fault =
      input.header === false && cells.length > this.header.names.length
        ? `row has ${this.header.names.length} fields`
        : undefined;
    const texts = Array.from(cells, (cell, place) => {
      if (!cell) return null;
      this.filled.add(place);
      const index = this.feeds.get(place) ?? -1;
      const column = columns[index];
      const text = textOf(cell, column);
      if (!column) return text;
      if (cell.kind !== "text") marks[index] = MARKS.bare;
      if (FAULTS[cell.kind] && !input.nullText?.includes(text)) fault ??= `${column.name} ${FAULTS[cell.kind]}`;
      if (cell.kind === "number" && column.type.kind !== "double" && !column.epoch && /^\d{15,}0$/.test(text))
        this.warnings.set(
          column.name,
          `${column.name} has ${text} as a number, of which Excel keeps only 15 digits. Check it, and store it as text.`,
        );
      return text;
    });
    if (
      this.header.row > 0 &&
      this.feeds.size > 1 &&
      [...this.feeds.keys()].every((place) => texts[place]?.trim() === this.header.names[place])
    )
      throw quarantine("MALFORMED_FILE", `The sheet has a second header, in row ${number}. Keep one table to a sheet.`);
    return [fault, fault && `row ${number} of the sheet`, marks.join(""), ...texts];
  }
}

export function readWorkbook({
  connection,
  path,
  plan,
  folder,
}: {
  connection: DuckDBConnection;
  path: string;
  plan: Plan;
  folder: string;
}): Promise<Table> {
  return withBook(path, async (book) => {
    const header = await chooseSheet(book, plan);
    const { sheet, names, titles } = header;
    const format = `the sheet ${JSON.stringify(sheet.name)}`;
    const { places, refusal, source } = bindColumns(
      plan,
      names.map((name) => ({ ...textColumn(name), hidden: name === "" })),
    );
    if (refusal)
      return {
        path,
        format,
        rows: 0,
        columns: source,
        warnings: [],
        hint: `This is of ${format}; input.sheet names another.`,
      };

    const reader = new SheetReader(
      plan,
      header,
      new Map(places.flatMap((place, index) => (place === null ? [] : [[place, index]]))),
    );
    const width = (): number => Math.max(names.length, ...[...reader.filled].map((place) => place + 1));
    const converted = await convertRows(
      connection,
      (file) => reader.write(book, file),
      () => OWN.length + width(),
      folder,
    );
    const columns = Array.from({ length: width() }, (_, place) => ({
      ...textColumn(names[place] || `column ${place + 1}`),
      hidden: !names[place] && (plan.input.header === false || !reader.filled.has(place)),
    }));
    const warnings = [
      ...(titles > 0 ? [`${plural(titles, "row")} above the header went unread.`] : []),
      ...reader.warnings.values(),
    ];
    return {
      ...converted,
      format,
      columns: [...OWN.map(ownColumn), ...columns],
      fault: 0,
      line: 1,
      marks: 2,
      warnings,
    };
  });
}
