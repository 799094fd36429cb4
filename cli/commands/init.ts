import { resolve } from "node:path";
import { shellWord } from "@lakegate/client/display";
import { init as makeProject } from "@lakegate/client/project/init";
import { EXIT } from "../exit";
import { note } from "../output/terminal";

export function init(folder: string): Promise<number> {
  const { written, command, installed } = makeProject(folder);
  for (const path of written) note(`Wrote ${path}`);
  const enter = resolve(folder) === resolve(".") ? "" : `cd ${shellWord(folder)} && `;
  note(`Test its contract${installed ? "" : ", once the package is installed there"}: ${enter}node --test`);
  note(`Try it: ${enter}${command} ingest orders samples/orders.csv`);
  return Promise.resolve(EXIT.ok);
}
