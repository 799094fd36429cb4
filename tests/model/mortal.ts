// Lets a command die inside this process: from its nth write on, it can reach no store, as if it had been killed there.
// It also keeps Python and Spark alive between commands, whose start would take most of a history's time.
import { AsyncLocalStorage } from "node:async_hooks";
import { existsSync, readdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { FolderStore } from "@lakegate/lake/stores/folder-store";
import { Workers } from "@lakegate/targets/local/workers";
import type { Interruptibly } from "@lakegate/targets/target";
import { scratch } from "../support/files";

const lives = new AsyncLocalStorage<{ writes: number; death: AbortController }>();

const WRITES = ["write", "create", "remove", "upload", "addVersion", "removeVersion"];
for (const name of [...WRITES, "read", "list", "fetch"]) {
  const method = (FolderStore.prototype as any)[name];
  (FolderStore.prototype as any)[name] = async function (...args: unknown[]) {
    const life = lives.getStore();
    if (life && WRITES.includes(name) && life.writes-- === 0) life.death.abort();
    if (life?.death.signal.aborted) throw new Error("Killed.");
    return method.apply(this, args);
  };
}

export const interruptibly: Interruptibly = (work) => {
  const end = new AbortController();
  lives.getStore()?.death.signal.addEventListener("abort", () => end.abort());
  return work(end.signal).finally(() => end.abort());
};

/** Says whether it died before its end. */
export async function killed(home: string, writes: number, command: () => Promise<unknown>): Promise<boolean> {
  const death = new AbortController();
  await lives.run({ writes, death }, command).catch((error) => {
    if (!death.signal.aborted) throw error;
  });
  const running = join(home, "running");
  for (const mark of existsSync(running) ? readdirSync(running).filter((name) => !name.startsWith("stream-")) : [])
    renameSync(join(running, mark), join(running, mark.replace(/\..*/, ".999999999.1")));
  return death.signal.aborted;
}

const { ready, close } = Workers.prototype;
const shared = new Workers(scratch());
let turn: Promise<unknown> = Promise.resolve();
const outside = (spec: any) => ({ ...spec, env: spec.env && sparkEnv(spec.env) });
let firstEnv: unknown;
/** Spark's settings name the scratch folder of the command that asks for it. */
const sparkEnv = (env: Record<string, string>) =>
  (firstEnv ??= JSON.parse(JSON.stringify(env).replace(/\/[^"\s=']*\/running\/[\w.-]+/g, shared.scratch)));
Object.assign(Workers.prototype, {
  ready: (spec: any) => ready.call(shared, outside(spec)),
  run(spec: any, job: any) {
    const ran = turn.then(() => (ready.call(shared, outside(spec)) as any).run(job));
    turn = ran.catch(() => undefined);
    return ran;
  },
  close: () => undefined,
});
afterAll(() => close.call(shared));

/** A Spark session keeps the catalog that it first opened. */
export function stopSpark(): void {
  for (const [spec, worker] of (shared as any).workers)
    if (spec.includes('"env"')) {
      worker.end();
      (shared as any).workers.delete(spec);
    }
}
