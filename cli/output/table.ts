import stringWidth from "string-width";
import { count, printable } from "./terminal";

export type Cell = string | number | null;

const width = (text: string): number => (/^[ -~]*$/.test(text) ? text.length : stringWidth(text));

/** Lines of aligned columns. Numbers, and the columns in `right`, align to the right. */
export function table(header: string[], rows: Cell[][], right: boolean[] = []): string[] {
  const toRight = header.map((_, column) => right[column] ?? rows.some((row) => typeof row[column] === "number"));
  const text = (cell: Cell): string => (typeof cell === "number" ? count(cell) : printable(cell ?? "NULL"));
  const lines = [header, ...rows].map((row) => row.map(text));
  const widths = header.map((_, column) => lines.reduce((most, line) => Math.max(most, width(line[column] ?? "")), 0));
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
