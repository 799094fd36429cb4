// What the database servers of the tests have in common.
import type { ChildProcessByStdio } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";

export interface DatabaseServer {
  port: number;
  user: string;
  password: string;
  stop(): Promise<void>;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

interface Launched extends Omit<DatabaseServer, "stop"> {
  server: ChildProcessByStdio<null, null, Readable>;
}

/** Launches a server in a folder of its own, and waits until it says `ready` on its standard error. */
export async function startServer(
  { name, ready, signal }: { name: string; ready: string; signal: NodeJS.Signals },
  launch: (folder: string) => Promise<Launched>,
): Promise<DatabaseServer> {
  const folder = mkdtempSync(join(tmpdir(), `lakegate-${name}-`));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    const { server, ...login } = await launch(folder);
    const ended = once(server, "close");
    await new Promise<void>((resolve, reject) => {
      let log = "";
      server.stderr.on("data", (chunk: Buffer) => {
        log = log.slice(-4000) + chunk.toString();
        if (log.includes(ready)) resolve();
      });
      ended.then(() => reject(new Error(`${name} did not start: ${log}`)), reject);
    });
    const stop = async (): Promise<void> => {
      server.kill(signal);
      await ended;
      remove();
    };
    return { ...login, stop };
  } catch (error) {
    remove();
    throw error;
  }
}
