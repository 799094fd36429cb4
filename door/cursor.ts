import { closeSync, openSync, readSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import { checkRow, MAX_ROW_BYTES, rowTooLong } from "./limits";

/** A longer string would be given memory of its own by the system, each time. */
const CHUNK = 2 ** 16;
/** Room after the bytes, so that a bulk reader can take four at a time. */
const SLACK = 8;

/** Reads one piece of `text` from `at`. It gives nothing if it needs more text, of which there is none when `final`. */
export type Scan<T extends { end: number }> = (text: string, at: number, final: boolean) => T | undefined;

/** Reads UTF-8 from `at`, and gives where it stopped. Bytes are read several times faster than a string. The last is a zero. */
export type BulkReader = (bytes: Uint8Array, at: number) => number;

/** With the slack after the bytes. */
export const viewOf = ({ buffer, byteOffset }: Uint8Array): DataView => new DataView(buffer, byteOffset);

/** A window that moves through a text, and holds little more than one row. */
export class Cursor {
  /** How many characters came before the last piece that was taken. */
  lastTaken = -1;
  private dropped = 0;
  private text = "";
  private at = 0;
  private final = false;
  /** The text as bytes, and a place that is known in both. */
  private encoded: { bytes: Buffer; at: number; byteAt: number } | undefined;
  private room = Buffer.alloc(0);

  /** `read` gives the next piece of the text, and undefined after the last. */
  constructor(private readonly read: () => string | undefined) {
    if (this.peek() === "\ufeff") this.skip();
  }

  private more(): boolean {
    if (this.final) return false;
    // Doubling, so that a long row is not scanned again for each piece.
    let piece = this.read();
    for (
      let more;
      piece !== undefined && piece.length < this.text.length - this.at && (more = this.read()) !== undefined;
    )
      piece += more;
    this.text = this.text.slice(this.at) + (piece ?? "");
    this.encoded = undefined;
    this.dropped += this.at;
    this.at = 0;
    this.final = piece === undefined;
    return true;
  }

  /** The next characters, and fewer only at the end of the file. */
  peek(length = 1): string {
    while (this.text.length - this.at < length && this.more());
    return this.text.slice(this.at, this.at + length);
  }

  skip(length = 1): void {
    this.peek(length);
    this.at += length;
  }

  /** Moves past white space, and gives the character after it. */
  next(): string {
    for (let character = this.peek(); ; character = this.peek()) {
      if (character !== " " && character !== "\n" && character !== "\r" && character !== "\t") return character;
      this.at++;
    }
  }

  /** Lets `read` take what it can of the text at hand. */
  advance(read: BulkReader): void {
    const { text, at } = this;
    if (!this.encoded && this.room.length < 3 * text.length + SLACK)
      this.room = Buffer.allocUnsafeSlow(4 * text.length + SLACK);
    const encoded = (this.encoded ??= { bytes: this.room.subarray(0, this.room.write(text) + 1), at: 0, byteAt: 0 });
    const { bytes } = encoded;
    const isAscii = bytes.length === text.length + 1;
    bytes[bytes.length - 1] = 0;
    const from = isAscii ? at : encoded.byteAt + Buffer.byteLength(text.slice(encoded.at, at));
    encoded.byteAt = read(bytes, from);
    encoded.at = this.at = isAscii ? encoded.byteAt : at + bytes.toString("utf8", from, encoded.byteAt).length;
  }

  /** Moves past one piece. Gives nothing if the file ends inside it. */
  take<T extends { end: number }>(scan: Scan<T>): [piece: T, text: string] | undefined {
    do {
      const piece = scan(this.text, this.at, this.final);
      if (piece) {
        const text = this.text.slice(this.at, piece.end);
        checkRow(text);
        this.lastTaken = this.dropped + this.at;
        this.at = piece.end;
        return [piece, text];
      }
      if (this.text.length - this.at > MAX_ROW_BYTES) throw rowTooLong();
    } while (this.more());
    return undefined;
  }
}

export function cursorOver(text: string): Cursor {
  const pieces = [text];
  return new Cursor(() => pieces.pop());
}

export interface Reading {
  /** The byte to start at, and a text to read before it. */
  from?: number;
  lead?: string;
  /** A byte at which the window's text ends, as a rule, so that a bulk reader leaves the piece that starts there. */
  mark?: number;
}

/** Over a UTF-8 file. `tookMark` says whether the last piece that was taken starts at the mark. */
export async function withCursor<T>(
  path: string,
  work: (cursor: Cursor, tookMark: () => boolean) => T | Promise<T>,
  { from = 0, lead = "", mark = 0 }: Reading = {},
): Promise<T> {
  const file = openSync(path, "r");
  const [decoder, buffer] = [new StringDecoder("utf8"), Buffer.allocUnsafe(CHUNK)];
  let [position, beforeMark] = [from, 0];
  const read = (): string | undefined => {
    const bytes = readSync(file, buffer, {
      position,
      length: Math.min(CHUNK, mark > position ? mark - position : CHUNK),
    });
    if (bytes === 0) return undefined;
    // A piece that ends with a line leaves no half of a row for the slow path.
    const length = buffer.lastIndexOf("\n", bytes - 1) + 1 || bytes;
    const text = (position === from ? lead : "") + decoder.write(buffer.subarray(0, length));
    position += length;
    if (position <= mark) beforeMark += text.length;
    return text;
  };
  try {
    const cursor = new Cursor(read);
    return await work(cursor, () => position > mark && cursor.lastTaken === beforeMark);
  } finally {
    closeSync(file);
  }
}
