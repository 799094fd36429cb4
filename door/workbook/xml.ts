import { StringDecoder } from "node:string_decoder";
import { quarantine } from "@lakegate/lake/stop";
import { damaged } from "../containers/decompress";
import type { Zip } from "../containers/zip";
import { MAX_ROW_BYTES, rowTooLong } from "../limits";

export interface XmlHandlers {
  open?(tag: string, attributes: Record<string, string>): void;
  /** `text` is what stood since the tag before. */
  close?(tag: string, text: string): void;
}

const local = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Parses one of a workbook's files, and pauses after each piece. Tags lose their prefixes. */
export async function* parseXml(zip: Zip, name: string, handlers: XmlHandlers): AsyncGenerator<void> {
  const entry = zip.entries.find(({ fileName }) => fileName.toLowerCase() === name.toLowerCase());
  if (!entry) throw quarantine("MALFORMED_FILE", `The workbook lacks its own ${name}. Save it again.`);
  const parser = new (await import("saxes")).SaxesParser({ position: false, xmlns: false });
  let [text, sinceTag, depth] = ["", 0, 0];
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("opentag", (tag) => {
    [text, sinceTag] = ["", 0];
    if (++depth > 100) throw new Error("its XML is nested too deep");
    handlers.open?.(local(tag.name), tag.attributes);
  });
  parser.on("closetag", (tag) => {
    depth--;
    handlers.close?.(local(tag.name), text);
  });
  const decoder = new StringDecoder("utf8");
  try {
    for await (const piece of zip.read(entry)) {
      if ((sinceTag += piece.length) > MAX_ROW_BYTES) throw rowTooLong();
      parser.write(decoder.write(piece));
      yield;
    }
    parser.close();
  } catch (error) {
    throw damaged("workbook", error);
  }
}

export async function readXml(zip: Zip, name: string, handlers: XmlHandlers): Promise<void> {
  for (const pieces = parseXml(zip, name, handlers); !(await pieces.next()).done;);
}
