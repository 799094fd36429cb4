import type { Entry, ZipFile } from "yauzl";
import { quarantine } from "@lakegate/lake/stop";
import { checkParts } from "../limits";
import { damaged } from "./decompress";

export interface Zip {
  /** Its files, in the order of the archive. */
  entries: Entry[];
  /** The size that the archive gives for them all. A file that is longer than it says is damaged. */
  bytes: number;
  read(entry: Entry): AsyncGenerator<Buffer>;
}

async function* contentOf(file: ZipFile, entry: Entry): AsyncGenerator<Buffer> {
  if (entry.isEncrypted()) throw quarantine("UNSUPPORTED_FORMAT", "The zip has a password. Send it without one.");
  if (![0, 8].includes(entry.compressionMethod))
    throw quarantine(
      "UNSUPPORTED_FORMAT",
      `The zip is packed by method ${entry.compressionMethod}. Pack it with plain Deflate.`,
    );
  const { default: crc32 } = await import("crc-32");
  let sum = 0;
  try {
    for await (const piece of (await file.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      sum = crc32.buf(piece, sum);
      yield piece;
    }
    if (sum >>> 0 !== entry.crc32) throw new Error(`the checksum of ${entry.fileName} is wrong`);
  } catch (error) {
    throw damaged("zip", error);
  }
}

export async function withZip<T>(path: string, work: (zip: Zip) => Promise<T>): Promise<T> {
  const { default: yauzl } = await import("yauzl");
  const entries: Entry[] = [];
  let opened: ZipFile | undefined;
  try {
    try {
      opened = await yauzl.openPromise(path, { autoClose: false });
      // Folders and what macOS adds are entries too.
      checkParts(opened.entryCount / 3);
      for await (const entry of opened.eachEntry()) if (!entry.fileName.endsWith("/")) entries.push(entry);
    } catch (error) {
      throw damaged("zip", error);
    }
    const file = opened;
    const bytes = entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
    return await work({ entries, bytes, read: (entry) => contentOf(file, entry) });
  } finally {
    opened?.close();
  }
}
