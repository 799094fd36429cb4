// Shares a large JSON file with a second thread, which reads to the end from what looks like a record near the middle.
// Its rows count only if the first thread finds that a record does start there.
import { existsSync } from "node:fs";
import { open } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Plan } from "@lakegate/contracts/plan";
import type { Group } from "../parquet/plain-text";
import type { TextFile } from "../reader";
import type { SharedFile } from "../row-file";
import type { Learned } from "./columns";

/** The build puts the script beside the command and the client. Where it is absent, one thread reads it all. */
export const THREAD = { script: join(__dirname, "json-half.js"), fromBytes: 2 ** 25 };

export interface HalfTask {
  path: string;
  from: number;
  lines: boolean;
  plan: Plan;
  to: SharedFile;
}

export interface Half {
  groups: Group[];
  learned: Learned;
}

export interface SecondHalf {
  /** The byte that it starts at. */
  from: number;
  /** Nothing if it failed. The caller then reads that half itself, and so meets any fault in its turn. */
  result: Promise<Half | undefined>;
  end(): Promise<unknown>;
}

/** An object that opens a line, or in a list one that has the same first key as the file's first. */
async function middleRecord({ path, head }: TextFile, lines: boolean): Promise<number | undefined> {
  const key = /^\s*\[\s*\{\s*("[^"]*")/.exec(head)?.[1];
  const file = await open(path);
  try {
    const { size } = await file.stat();
    if (size < THREAD.fromBytes) return undefined;
    const position = Math.floor(size / 2);
    const text = (await file.read({ buffer: Buffer.alloc(2 ** 16), position })).buffer.toString("latin1");
    for (const found of text.matchAll(lines ? /[\r\n] *(?=\{)/g : /,\s*(?=\{\s*("[^"]*"))/g))
      if (found[1] === (lines ? undefined : key)) return position + found.index + found[0].length;
    return undefined;
  } finally {
    await file.close();
  }
}

export async function startSecondHalf(file: TextFile, lines: boolean, to: SharedFile): Promise<SecondHalf | undefined> {
  const from = availableParallelism() > 1 && existsSync(THREAD.script) ? await middleRecord(file, lines) : undefined;
  if (from === undefined) return undefined;
  const workerData: HalfTask = { path: file.path, from, lines, plan: file.plan, to };
  const worker = new Worker(THREAD.script, { workerData, execArgv: [] });
  const result = new Promise<Half | undefined>((resolve) => {
    worker
      .on("message", resolve)
      .on("error", () => resolve(undefined))
      .on("exit", () => resolve(undefined));
  });
  return { from, result, end: () => worker.terminate() };
}
