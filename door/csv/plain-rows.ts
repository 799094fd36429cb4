// Copies the rows that need no thought, so that the splitter is left only with those that do.
import { type BulkReader, viewOf } from "../cursor";
import type { RowFile } from "../row-file";

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;

/**
 * It leaves a row with a doubled quote, a line break or a control character in a field, with another number of fields,
 * that may be blank, or that the text ends in.
 */
export function plainRows(delimiter: number, width: number, file: RowFile): BulkReader {
  const [starts, ends] = [new Int32Array(width), new Int32Array(width)];
  return (bytes, from) => {
    const source = viewOf(bytes);
    for (let start = from; ;) {
      let at = start;
      let fields = 0;
      let isBlank = true;
      let code: number;
      do {
        const quoted = bytes[at] === QUOTE;
        // The splitter looks past one space for a quote.
        if (fields === width || (bytes[at] === SPACE && bytes[at + 1] === QUOTE)) return start;
        const stop = quoted ? QUOTE : delimiter;
        if (quoted) at++;
        starts[fields] = at;
        while ((code = bytes[at++] as number) !== stop && (code >= SPACE || code === TAB))
          if (code > SPACE) isBlank = false;
        ends[fields++] = at - 1;
        if (quoted && code !== QUOTE) return start;
        if (quoted) code = bytes[at++] as number;
      } while (code === delimiter);
      if (code === CR && bytes[at] === LF) code = bytes[at++] as number;
      if ((code !== LF && code !== CR) || fields !== width || isBlank) return start;
      for (let place = 0; place < width; place++) {
        const length = (ends[place] as number) - (starts[place] as number);
        if (length > 0) file.copy(place, source, starts[place] as number, length);
      }
      file.endRow();
      start = at;
    }
  };
}
