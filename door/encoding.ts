// Gives any text file as UTF-8. One that is UTF-8 already is checked, and not copied.
import { isAscii, isUtf8 } from "node:buffer";
import { createReadStream, createWriteStream } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import iconv from "iconv-lite";
import { quarantine, type Stop } from "@lakegate/lake/stop";

const CHUNK = 2 ** 20;
const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/;
/** Western words have an accent here and there. Other scripts' code pages give long runs of such bytes. */
const NOT_WESTERN = /[\x80-\x9f\xa1-\xff]{4}|[\x81\x8d\x8f\x90\x9d]/;

export interface Text {
  path: string;
  encoding: string;
  warnings: string[];
}

/** UTF-16 or UTF-32, by its mark, or by the zero that it puts beside each ASCII character. */
export function wideEncoding(start: Buffer): string | undefined {
  const mark = start.toString("hex", 0, 4);
  if (mark === "fffe0000") return "UTF-32LE";
  if (mark === "0000feff") return "UTF-32BE";
  if (mark.startsWith("fffe")) return "UTF-16LE";
  if (mark.startsWith("feff")) return "UTF-16BE";
  const pairs = Math.floor(Math.min(start.length, 256) / 2);
  const ascii = (read: (offset: number) => number): boolean =>
    Array.from({ length: pairs }, (_, index) => read(index * 2)).filter((unit) => unit > 8 && unit < 127).length >
    pairs * 0.6;
  if (ascii((offset) => start.readUInt16LE(offset))) return "UTF-16LE";
  return ascii((offset) => start.readUInt16BE(offset)) ? "UTF-16BE" : undefined;
}

/** How many bytes at the end belong to a character that is not complete. */
function openEnd(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes.readUInt8(bytes.length - back);
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? back : 0;
  }
  return 0;
}

/** The file in pieces that split no UTF-8 character. Each is overwritten by the next. */
export async function* pieces(path: string): AsyncGenerator<Buffer> {
  const file = await open(path);
  try {
    const buffer = Buffer.allocUnsafe(Math.min(CHUNK, (await file.stat()).size));
    for (let position = 0; ;) {
      const { bytesRead } = await file.read(buffer, 0, buffer.length, position);
      if (bytesRead === 0) return;
      const length = bytesRead - openEnd(buffer.subarray(0, bytesRead)) || bytesRead;
      yield buffer.subarray(0, length);
      position += length;
    }
  } finally {
    await file.close();
  }
}

const around = (text: string, at: number): string =>
  JSON.stringify(text.slice(Math.max(0, at - 30), at + 15).replace(/\s+/g, " "));

/** The text around the first bytes that are not UTF-8, if there are any. */
async function firstNonUtf8(path: string): Promise<string | undefined> {
  for await (const piece of pieces(path)) {
    if (isUtf8(piece)) continue;
    const text = piece.toString();
    return around(text, text.indexOf("\ufffd"));
  }
  return undefined;
}

/** Text in another encoding is hardly ever valid UTF-8 by chance. */
async function isUtf8BeyondAscii(path: string): Promise<boolean> {
  let beyond = false;
  for await (const piece of pieces(path)) {
    if (!isUtf8(piece)) return false;
    beyond ||= !isAscii(piece);
  }
  return beyond;
}

async function checkWestern(path: string, near: string): Promise<void> {
  for await (const piece of pieces(path)) {
    const bytes = piece.toString("latin1");
    const mixed = UTF8_CHARACTER.test(bytes);
    if (!mixed && !NOT_WESTERN.test(bytes)) continue;
    throw quarantine(
      "AMBIGUOUS_FORMAT",
      `The file is ${mixed ? "partly UTF-8 and partly another encoding" : "neither UTF-8 nor Windows-1252"}, near ${near}. ` +
        "Save it as UTF-8, or name its encoding as input.encoding in the contract.",
    );
  }
}

const notIn = (encoding: string, where: string): Stop =>
  quarantine(
    "MALFORMED_FILE",
    `The file is cut off or has bytes that are not ${encoding}, ${where}. Save it again as UTF-8.`,
  );

async function transcode(path: string, encoding: string, to: string): Promise<void> {
  // iconv-lite marks bad bytes with U+FFFD, which in Unicode's own encodings may be the file's true text.
  const unicode = /^utf/i.test(encoding);
  async function* decoded(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
    const decoder = iconv.getDecoder(encoding);
    const checked = (text: string): string => {
      const at = text.search(unicode ? /\p{Surrogate}/u : /\ufffd/);
      if (at >= 0) throw notIn(encoding, `near ${around(text, at)}`);
      return text;
    };
    let bytes = 0;
    for await (const chunk of chunks) {
      bytes += chunk.length;
      yield checked(decoder.write(chunk));
    }
    if (/^utf-?(16|32)/i.test(encoding) && bytes % 2 === 1) throw notIn(encoding, "at its end");
    yield checked(decoder.end() ?? "");
  }
  await pipeline(createReadStream(path, { highWaterMark: CHUNK }), decoded, createWriteStream(to));
}

/** A byte-order mark outranks the contract, and the contract outranks a guess. */
export async function asUtf8(path: string, start: Buffer, declared: string | undefined, folder: string): Promise<Text> {
  let encoding = start.toString("hex", 0, 3) === "efbbbf" ? "UTF-8" : (wideEncoding(start) ?? declared);
  const warnings: string[] = [];
  if (encoding === undefined || /^utf-?8$/i.test(encoding)) {
    const near = await firstNonUtf8(path);
    if (near === undefined) return { path, encoding: "UTF-8", warnings };
    if (encoding) throw notIn("UTF-8", `near ${near}`);
    await checkWestern(path, near);
    encoding = "Windows-1252";
    warnings.push("The file is not UTF-8, and was read as Windows-1252. If that is wrong, set input.encoding.");
  } else if (encoding === declared && !/^(utf|ucs)/i.test(encoding) && (await isUtf8BeyondAscii(path))) {
    warnings.push(`The file looks like UTF-8, and was read as ${encoding}, as input.encoding says. Check its accents.`);
  }
  const copy = join(folder, "utf8");
  await transcode(path, encoding, copy);
  return { path: copy, encoding, warnings };
}
