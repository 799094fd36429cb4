import stringWidth from "string-width";
import { count, printable } from "@lakegate/client/display";

export type Cell = string | number | null;

const width = (text: string): number => (/^[ -~]*$/.test(text) ? text.length : stringWidth(text));

/** A record as `name: value` pairs, flowed into lines that fit. */
function block(header: string[], cells: string[], room: number): string[] {
  const lines = [""];
  for (const pair of cells.flatMap((cell, column) => (cell === "" ? [] : [`${header[column]}: ${cell}`]))) {
    const last = lines.pop() ?? "";
    if (last === "") lines.push(pair);
    else lines.push(...(width(`${last}   ${pair}`) <= room ? [`${last}   ${pair}`] : [last, `  ${pair}`]));
  }
  return lines;
}

/**
 * Lines of aligned columns. Numbers, and the columns in `right`, align to the right. Rows too wide for the terminal
 * would wrap in the middle of values, so they become a block each.
 */
export function table(header: string[], rows: Cell[][], right: boolean[] = []): string[] {
  const toRight = header.map((_, column) => right[column] ?? rows.some((row) => typeof row[column] === "number"));
  const text = (cell: Cell): string => (typeof cell === "number" ? count(cell) : printable(cell ?? "NULL"));
  const lines = [header, ...rows].map((row) => row.map(text));
  const widths = header.map((_, column) => lines.reduce((most, line) => Math.max(most, width(line[column] ?? "")), 0));
  const room = (process.stdout.isTTY && process.stdout.columns) || Infinity;
  if (widths.reduce((sum, size) => sum + size + 2, -2) > room) {
    const [names = [], ...records] = lines;
    return records.flatMap((cells, index) => [...(index > 0 ? [""] : []), ...block(names, cells, room)]);
  }
  const align = (line: string[]): string =>
    line
      .map((cell, column) => {
        const padding = " ".repeat((widths[column] ?? 0) - width(cell));
        return toRight[column] ? padding + cell : cell + padding;
      })
      .join("  ")
      .trimEnd();
  const [head = "", ...body] = lines.map(align);
  return [head, widths.map((size) => "─".repeat(size)).join("  "), ...body];
}
