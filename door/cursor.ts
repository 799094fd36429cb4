import { closeSync, openSync, readSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import { checkRow, MAX_ROW_BYTES, rowTooLong } from "./limits";

const CHUNK = 2 ** 20;

/** Reads one piece of `text` from `at`. It gives nothing if it needs more text, of which there is none when `final`. */
export type Scan<T extends { end: number }> = (text: string, at: number, final: boolean) => T | undefined;

/** A window that moves through a UTF-8 file, and holds little more than one row. */
export class Cursor {
  private text = "";
  private at = 0;
  private final = false;
  private readonly file: number;
  private readonly decoder = new StringDecoder("utf8");
  private readonly buffer = Buffer.allocUnsafe(CHUNK);

  constructor(path: string) {
    this.file = openSync(path, "r");
    if (this.peek() === "\ufeff") this.skip();
  }

  private more(): boolean {
    if (this.final) return false;
    const bytes = readSync(this.file, this.buffer);
    this.text = this.text.slice(this.at) + this.decoder.write(this.buffer.subarray(0, bytes));
    this.at = 0;
    this.final = bytes === 0;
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

  /** Moves past one piece. Gives nothing if the file ends inside it. */
  take<T extends { end: number }>(scan: Scan<T>): [piece: T, text: string] | undefined {
    do {
      const piece = scan(this.text, this.at, this.final);
      if (piece) {
        const text = this.text.slice(this.at, piece.end);
        checkRow(text);
        this.at = piece.end;
        return [piece, text];
      }
      if (this.text.length - this.at > MAX_ROW_BYTES) throw rowTooLong();
    } while (this.more());
    return undefined;
  }

  close(): void {
    closeSync(this.file);
  }
}

export async function withCursor<T>(path: string, work: (cursor: Cursor) => T | Promise<T>): Promise<T> {
  const cursor = new Cursor(path);
  try {
    return await work(cursor);
  } finally {
    cursor.close();
  }
}
