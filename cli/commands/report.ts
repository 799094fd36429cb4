import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { plural } from "@lakegate/client/display";
import { report as makeReport } from "@lakegate/client/report/report";
import { EXIT } from "../exit";
import { note } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

export async function report(options: GlobalOptions & { out: string; limit: number }): Promise<number> {
  const { html, runs } = await makeReport(await openSession(options), options.limit);
  mkdirSync(dirname(options.out), { recursive: true });
  writeFileSync(options.out, html);
  note(`Wrote ${options.out}, on ${plural(runs, "run")}.`);
  return EXIT.ok;
}
