// Copies the rows that need no thought, so that the splitter is left only with those that do.
import { type RowFile, SEPARATOR } from "../row-file";

const [TAB, LF, CR, SPACE, QUOTE] = [9, 10, 13, 32, 34];

/**
 * Takes rows from `from` on, and gives the start of the first that it leaves: one with a doubled quote, a line break or
 * a control character in a field, with another number of fields, that may be blank, or that the text ends in.
 */
export function copyPlainRows(text: string, from: number, delimiter: number, width: number, file: RowFile): number {
  file.reserve(4 * (text.length - from));
  const { buffer } = file;
  const last = text.length - 2;
  for (let start = from; ;) {
    let [at, to, fields, isBlank] = [start, file.at, 0, true];
    let code = 0;
    for (; code !== LF && code !== CR; fields++) {
      if (at > last) return start;
      buffer[to++] = SEPARATOR;
      const quoted = text.charCodeAt(at) === QUOTE;
      // The splitter looks past one space for a quote.
      if (text.charCodeAt(at) === SPACE && text.charCodeAt(at + 1) === QUOTE) return start;
      const stop = quoted ? QUOTE : delimiter;
      for (at += Number(quoted); at <= last && (code = text.charCodeAt(at)) !== stop; at++) {
        if (code > 127) {
          const first = at;
          while (at < last && text.charCodeAt(at + 1) > 127 && text.charCodeAt(at + 1) !== stop) at++;
          to = file.copy(text, first, at + 1, to);
        } else if (code >= SPACE || code === TAB) buffer[to++] = code;
        else break;
        if (code > SPACE) isBlank = false;
      }
      if (quoted && code !== QUOTE) return start;
      if (quoted) at++;
      if (at > last) return start;
      code = text.charCodeAt(at++);
      if (code !== delimiter && code !== LF && code !== CR) return start;
    }
    if (fields !== width || isBlank) return start;
    file.endRow(to);
    start = code === CR && text.charCodeAt(at) === LF ? at + 1 : at;
  }
}
