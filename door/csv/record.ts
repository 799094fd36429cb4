// Splits one row, for the header and for the files that DuckDB's reader turns down. That reader cannot say where a
// bad row stands among the good ones, nor take mixed line ends. On a row that both take, the two must agree.
import type { Scan } from "../cursor";

export interface CsvRecord {
  fields: string[];
  /** Past its line end. */
  end: number;
  /** False where the file stops without a line end. */
  ended: boolean;
  /** A quote was left open, or stands undoubled inside quotes. */
  badQuote: boolean;
}

const [LF, CR, SPACE, QUOTE] = [10, 13, 32, 34];

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

/** `padded` takes the spaces around a field for layout. Otherwise they are part of it. */
export function csvRecord(delimiter: string, padded = false): Scan<CsvRecord> {
  const separator = delimiter.charCodeAt(0);
  const space = separator === SPACE ? NaN : SPACE;
  const stops = (code: number): boolean => code === separator || code === LF || code === CR;
  return (text, from, final) => {
    const fields: string[] = [];
    let badQuote = false;
    for (let start = from; ;) {
      let [opening, end] = [start, start];
      while (text.charCodeAt(opening) === space && (padded || opening === start)) opening++;
      let quoted: string | undefined;
      if (text.charCodeAt(opening) === QUOTE) {
        const closing = closingQuote(text, opening);
        if (closing < 0) return undefined;
        quoted = text.slice(opening + 1, closing);
        for (end = closing + 1; text.charCodeAt(end) === space;) end++;
      }
      if (quoted !== undefined && (end === text.length || stops(text.charCodeAt(end)))) {
        fields.push(quoted.replaceAll('""', '"'));
      } else {
        for (end = start; end < text.length && !stops(text.charCodeAt(end));) end++;
        const field = text.slice(start, end);
        // Text may merely begin with a quoted word, as in: "Big" Joe.
        if (quoted !== undefined) badQuote ||= /[\r\n]/.test(quoted) || field.endsWith('"');
        fields.push(padded ? field.trim() : field);
      }
      if (end >= text.length - 1 && !final) return undefined;
      if (end === text.length) return { fields, end, ended: false, badQuote };
      if (text.charCodeAt(end) !== separator) {
        return { fields, end: end + (text.startsWith("\r\n", end) ? 2 : 1), ended: true, badQuote };
      }
      start = end + 1;
    }
  };
}

const LETTERS: Record<string, string> = { n: "\n", r: "\r", t: "\t", 0: "\0" };

/** As `csvRecord`, where `escape` makes the character after it plain text, inside quotes and outside. */
export function escapedRecord(delimiter: string, escape: string): Scan<CsvRecord> {
  const stops = (character: string): boolean => character === delimiter || character === "\n" || character === "\r";
  return (text, from, final) => {
    const fields: string[] = [];
    let [field, start, quoted, badQuote] = ["", from, false, false];
    for (let at = from; ; at++) {
      if (at >= text.length - 2 && !final) return undefined;
      const [character, next] = [text.charAt(at), text.charAt(at + 1)];
      if (character === escape && next !== "") {
        const plain = stops(next) || next === escape || next === '"' || next === "'";
        field += plain ? next : (LETTERS[next] ?? escape + next);
        at++;
        if (text.startsWith("\r\n", at)) field += text.charAt(++at);
      } else if (character === '"' && at === start) quoted = true;
      else if (quoted) {
        if (character === "") return undefined;
        if (character !== '"') field += character;
        else if (next === '"') field += text.charAt(at++);
        else [quoted, badQuote] = [false, badQuote || !(next === "" || stops(next))];
      } else if (character === "" || stops(character)) {
        // As databases write NULL.
        fields.push(text.slice(start, at) === `${escape}N` ? "" : field);
        if (character === "") return { fields, end: at, ended: false, badQuote };
        if (character !== delimiter)
          return { fields, end: at + (text.startsWith("\r\n", at) ? 2 : 1), ended: true, badQuote };
        [field, start] = ["", at + 1];
      } else field += character;
    }
  };
}

export interface CsvDialect {
  delimiter: string;
  /** Its delimiters are each followed by a space. */
  padded: boolean;
  /** Where it is not the standard's doubled quote. */
  escape?: string;
}

export const splitter = ({ delimiter, padded, escape }: CsvDialect): Scan<CsvRecord> =>
  escape === undefined ? csvRecord(delimiter, padded) : escapedRecord(delimiter, escape);
