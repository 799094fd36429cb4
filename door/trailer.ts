// Takes the lines that the contract calls a trailer off the end of a text file.
import { constants } from "node:fs";
import { copyFile, open, truncate } from "node:fs/promises";
import { join } from "node:path";
import { quarantine } from "@lakegate/lake/stop";
import { TOTAL } from "./csv/doubts";
import { excerpt } from "./reader";

const TAIL_BYTES = 2 ** 20;
export const LABEL = /^(eof|end|trailer|trl|footer|count)\b/i;

/** The last lines that are not blank, each with where it starts in the file. */
export async function tailOf(path: string): Promise<{ lines: { text: string; start: number }[] }> {
  const file = await open(path);
  try {
    const from = Math.max(0, (await file.stat()).size - TAIL_BYTES);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(TAIL_BYTES), 0, TAIL_BYTES, from);
    const found = [...buffer.toString("latin1", 0, bytesRead).matchAll(/[^\r\n]+/g)].slice(from > 0 ? 1 : 0);
    const lines = found.filter(([text]) => text !== "\x1a" && /[^ \t,;|]/.test(text)).slice(-200);
    return {
      lines: lines.map(({ 0: text, index }) => ({ text: Buffer.from(text, "latin1").toString(), start: from + index })),
    };
  } finally {
    await file.close();
  }
}

const fieldsOf = (line: string): string[] => line.replace(/"[^"]*"/g, "q").split(/[,;|\t^~]|\p{Cc}/u);

/** A file that has lost its trailer would otherwise lose a row in silence. */
export function lostRowWarnings(trailer: string[], row: string[]): string[] {
  const start = (cells: string[]): string => (cells[0] ?? "").replace(/\d+/g, "9").replace(/\p{L}+/gu, "a");
  const [first = ""] = trailer;
  const isLabel = TOTAL.test(first.trim()) || LABEL.test(first);
  if (trailer.length !== row.length || start(trailer) !== start(row) || isLabel) return [];
  return [
    `The line that starts with ${excerpt(first)} was left out by input.trailerLines, and looks like a row. Check that the file has its trailer.`,
  ];
}

export async function withoutTrailer(
  path: string,
  count: number,
  folder: string,
): Promise<{ path: string; warnings: string[] }> {
  if (count === 0) return { path, warnings: [] };
  const { lines } = await tailOf(path);
  const [first, before] = [lines.at(-count), lines.at(-count - 1)];
  if (!first || !before)
    throw quarantine(
      "MALFORMED_FILE",
      `The file has nothing before the ${count} lines of input.trailerLines, or they are over 1 MiB.`,
    );
  const copy = join(folder, "untrailed");
  await copyFile(path, copy, constants.COPYFILE_FICLONE);
  await truncate(copy, first.start);
  return { path: copy, warnings: lostRowWarnings(fieldsOf(first.text), fieldsOf(before.text)) };
}
