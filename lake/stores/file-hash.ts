import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";

/** Of its first `bytes`, or of all. */
export async function sha256Of(path: string, bytes = Infinity): Promise<string> {
  const hash = createHash("sha256");
  const highWaterMark = Math.min(2 ** 22, (await stat(path)).size + 1);
  for await (const chunk of createReadStream(path, { highWaterMark, end: bytes - 1 })) hash.update(chunk as Buffer);
  return hash.digest("hex");
}
