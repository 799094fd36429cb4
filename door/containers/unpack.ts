// What a file is, by its first bytes: gzip, Parquet, text, or something that is not read.
import { createReadStream, createWriteStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { quarantine } from "@lakegate/lake/stop";
import { wideEncoding } from "../encoding";
import { checkTextSize } from "../limits";

const SNIFFED_BYTES = 4096;
const GZIP = "\x1f\x8b";
const REPACK = "Send the file inside it, as it is or with gzip.";
const SEND = "Send CSV, JSON, JSON Lines or Parquet.";

const FOREIGN: [start: RegExp, what: string][] = [
  [
    /^504b0304/,
    `a zip archive, or a spreadsheet such as .xlsx. Save a sheet as CSV; of an archive, send the file inside.`,
  ],
  [/^504b0506/, `an empty zip archive. ${SEND}`],
  [/^d0cf11e0/, "an Excel or other Office file. Save the sheet as CSV."],
  [/^255044462d/, `a PDF. ${SEND}`],
  [/^425a683.3141/, `packed with bzip2. ${REPACK}`],
  [/^fd377a585a/, `packed with xz. ${REPACK}`],
  [/^28b52ffd/, `packed with zstd. ${REPACK}`],
  [/^377abcaf/, `a 7z archive. ${REPACK}`],
  [/^1f8b/, `packed with gzip twice. ${REPACK}`],
  [/^.{514}7573746172(00|202000)/, `a tar archive. ${REPACK}`],
];

async function firstBytes(path: string): Promise<Buffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(SNIFFED_BYTES), 0, SNIFFED_BYTES, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

function kindOf(start: Buffer): "parquet" | "text" {
  // A header may begin with the same four letters, but then more text follows them.
  const textFollows = /^PAR1[\t\n\r -~]/.test(start.toString("latin1", 0, 5)) && !start.some(isControl);
  if (start.toString("latin1", 0, 4) === "PAR1" && !textFollows) return "parquet";
  const hex = start.toString("hex", 0, 300);
  const foreign = FOREIGN.find(([magic]) => magic.test(hex));
  if (foreign) throw quarantine("UNSUPPORTED_FORMAT", `The file is ${foreign[1]}`);
  if (!wideEncoding(start) && start.filter(isControl).length > 2 + start.length / 20) {
    throw quarantine("UNSUPPORTED_FORMAT", `The file is binary: it starts with the bytes ${hex.slice(0, 16)}. ${SEND}`);
  }
  return "text";
}

const isControl = (byte: number): boolean => byte < 9 || (byte > 13 && byte < 27);

async function gunzip(path: string, to: string): Promise<void> {
  async function* limited(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let [bytes, kind] = [0, ""];
    for await (const chunk of chunks) {
      kind ||= kindOf(chunk.subarray(0, SNIFFED_BYTES));
      if (kind === "text") checkTextSize((bytes += chunk.length));
      yield chunk;
    }
  }
  const unzip = createGunzip({ chunkSize: 2 ** 20 });
  // Outside the pipeline, which would take an end before the last of its input for a fault.
  const packed = createReadStream(path).on("error", (error) => unzip.destroy(error));
  try {
    await pipeline(limited(packed.pipe(unzip)), createWriteStream(to)).finally(() => packed.destroy());
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== "Z_BUF_ERROR" && code !== "Z_DATA_ERROR") throw error;
    throw quarantine(
      "MALFORMED_FILE",
      `The gzip file is cut off or damaged (${message}). Get it again from its source.`,
    );
  }
  // zlib stops at a zero after the last member, whatever follows it.
  for await (const rest of createReadStream(path, { start: unzip.bytesWritten }) as AsyncIterable<Buffer>) {
    if (rest.some(Boolean))
      throw quarantine("MALFORMED_FILE", "The gzip file has more bytes after its end. Get it again from its source.");
  }
}

export interface Content {
  path: string;
  kind: "parquet" | "text";
  gzipped: boolean;
  start: Buffer;
}

export async function unpack(delivered: string, folder: string): Promise<Content> {
  const gzipped = (await firstBytes(delivered)).toString("latin1", 0, 2) === GZIP;
  const path = gzipped ? join(folder, "unzipped") : delivered;
  if (gzipped) await gunzip(delivered, path);
  const start = await firstBytes(path);
  if (start.length === 0) throw quarantine("EMPTY_FILE", `The file has no bytes${gzipped ? " once unzipped" : ""}.`);
  const kind = kindOf(start);
  if (kind === "text") checkTextSize((await stat(path)).size);
  return { path, kind, gzipped, start };
}
