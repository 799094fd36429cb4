// Takes a delivered file out of whatever it is packed in.
import { randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { stat } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { isMarker } from "@lakegate/lake/ledger/landing";
import { quarantine, type Stop } from "@lakegate/lake/stop";
import { pieces } from "../encoding";
import { type Allowance, checkTextSize } from "../limits";
import { decompress } from "./decompress";
import { firstBytes, kindOf } from "./sniff";
import { withZip, type Zip } from "./zip";

export interface Part {
  path: string;
  /** Its key, less `landing/<dataset>/`. For a file in a zip, its path there follows. */
  name: string;
}

export interface Content extends Part {
  kind: "parquet" | "text" | "workbook" | "empty";
  /** What it was packed in, outermost first. */
  packings: string[];
  start: Buffer;
}

interface Room {
  folder: string;
  allowance: Allowance;
}

const unsupported = (what: string): Stop => quarantine("UNSUPPORTED_FORMAT", `The file is ${what}`);

async function oldOffice(path: string): Promise<Stop> {
  const encrypted = Buffer.from("EncryptedPackage", "utf16le");
  for await (const piece of pieces(path))
    if (piece.includes(encrypted)) return unsupported("a workbook with a password. Save it as .xlsx without one.");
  return unsupported("an .xls workbook, or another old Office file. Save it as .xlsx or CSV.");
}

function isWorkbook({ entries }: Zip): boolean {
  const has = (name: string): boolean => entries.some(({ fileName }) => fileName === name);
  if (has("xl/workbook.xml")) return true;
  if (has("xl/workbook.bin")) throw unsupported("an .xlsb workbook. Save it as .xlsx or CSV.");
  if (has("content.xml") && has("mimetype"))
    throw unsupported("an OpenDocument file, such as .ods. Save it as .xlsx or CSV.");
  if (has("[Content_Types].xml")) throw unsupported("an Office document, and not a workbook.");
  return false;
}

async function unzip(zip: Zip, { name }: Part, room: Room, packings: string[]): Promise<Content[]> {
  if (packings.includes("zip")) throw unsupported("a zip with another zip in it. Pack it once.");
  const contents: Content[] = [];
  for (const entry of zip.entries.filter(({ fileName }) => !isMarker(fileName))) {
    const path = join(room.folder, randomUUID());
    await pipeline(zip.read(entry), createWriteStream(path));
    contents.push(...(await unpack({ path, name: `${name}/${entry.fileName}` }, room, [...packings, "zip"])));
  }
  return contents;
}

export async function unpack(part: Part, room: Room, packings: string[] = []): Promise<Content[]> {
  const start = await firstBytes(part.path);
  const kind = start.length === 0 ? "empty" : kindOf(start);
  if (kind === "office") throw await oldOffice(part.path);
  if (kind === "zip") {
    return withZip(part.path, async (zip) => {
      room.allowance.spend(zip.bytes);
      return isWorkbook(zip) ? [{ ...part, kind: "workbook", packings, start }] : unzip(zip, part, room, packings);
    });
  }
  if (kind === "gzip" || kind === "zstd" || kind === "bzip2") {
    const outer = packings.at(-1) ?? "zip";
    if (outer !== "zip") throw unsupported(`packed twice, with ${kind} and ${outer}. Pack it once.`);
    const path = join(room.folder, randomUUID());
    await decompress(kind, part.path, path, room.allowance);
    return unpack({ ...part, path }, room, [...packings, kind]);
  }
  if (kind === "text") checkTextSize((await stat(part.path)).size);
  return [{ ...part, kind, packings, start }];
}
