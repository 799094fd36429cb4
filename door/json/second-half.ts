// Shares a large file of JSON Lines with a second thread, which reads from a line near the middle to the end.
import { existsSync } from "node:fs";
import { open, rm } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Plan } from "@lakegate/contracts/plan";
import type { TextFile } from "../reader";
import type { WrittenRows } from "../row-file";
import type { Learned } from "./columns";

/** The build puts the script beside the command and the client. Where it is absent, one thread reads it all. */
export const THREAD = { script: join(__dirname, "json-lines.js"), fromBytes: 2 ** 25 };

export interface HalfTask {
  path: string;
  from: number;
  plan: Plan;
  /** Where its row file goes. */
  to: string;
}

export interface Half {
  rows: WrittenRows;
  learned: Learned;
}

export interface SecondHalf {
  /** The place of the line end that it starts with. */
  from: number;
  /** Nothing if it failed. The caller then reads that half itself, and so meets any fault in its turn. */
  result: Promise<Half | undefined>;
  /** Stops it, and removes its file. */
  end(): Promise<void>;
}

async function middleLineEnd(path: string): Promise<number | undefined> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    if (size < THREAD.fromBytes) return undefined;
    const position = Math.floor(size / 2);
    const found = (await file.read({ buffer: Buffer.alloc(2 ** 16), position })).buffer.indexOf("\n");
    return found < 0 ? undefined : position + found;
  } finally {
    await file.close();
  }
}

export async function startSecondHalf({ path, plan, folder }: TextFile): Promise<SecondHalf | undefined> {
  const from = availableParallelism() > 1 && existsSync(THREAD.script) ? await middleLineEnd(path) : undefined;
  if (from === undefined) return undefined;
  const workerData: HalfTask = { path, from, plan, to: join(folder, "rows-second-half") };
  const worker = new Worker(THREAD.script, { workerData, execArgv: [] });
  const result = new Promise<Half | undefined>((resolve) => {
    worker
      .on("message", resolve)
      .on("error", () => resolve(undefined))
      .on("exit", () => resolve(undefined));
  });
  const end = (): Promise<void> => worker.terminate().then(() => rm(workerData.to, { force: true }));
  return { from, result, end };
}
