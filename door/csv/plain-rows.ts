// Copies the rows that need no thought, so that the splitter is left only with those that do.
import { type RowFile, SEPARATOR } from "../row-file";

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;

/**
 * Takes rows from `from` on, and gives the start of the first that it leaves: one with a doubled quote, a line break or
 * a control character in a field, with another number of fields, that may be blank, or that the text ends in.
 */
export function copyPlainRows(
  bytes: Uint8Array,
  from: number,
  delimiter: number,
  width: number,
  file: RowFile,
): number {
  file.reserve(2 * (bytes.length - from));
  const { buffer } = file;
  for (let start = from; ;) {
    let at = start;
    let to = file.at;
    let fields = 0;
    let isBlank = true;
    let code: number;
    do {
      buffer[to++] = SEPARATOR;
      fields++;
      const quoted = bytes[at] === QUOTE;
      // The splitter looks past one space for a quote.
      if (bytes[at] === SPACE && bytes[at + 1] === QUOTE) return start;
      const stop = quoted ? QUOTE : delimiter;
      if (quoted) at++;
      while ((code = bytes[at++] as number) !== stop && (code >= SPACE || code === TAB)) {
        buffer[to++] = code;
        if (code > SPACE) isBlank = false;
      }
      if (quoted && code !== QUOTE) return start;
      if (quoted) code = bytes[at++] as number;
    } while (code === delimiter);
    if (code === CR && bytes[at] === LF) code = bytes[at++] as number;
    if ((code !== LF && code !== CR) || fields !== width || isBlank) return start;
    file.endRow(to);
    start = at;
  }
}
