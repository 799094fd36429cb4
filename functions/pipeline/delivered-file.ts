import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { Plan } from "@lakegate/contracts/plan";
import { landingParts } from "@lakegate/lake/landing";
import type { RawFile, RunRecord } from "@lakegate/lake/run-record";
import { keys } from "@lakegate/lake/zones";
import type { Platform } from "../platform";
import { resultOf } from "../step";

async function sha256Of(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 22 })) hash.update(chunk as Buffer);
  return hash.digest("hex");
}

/** Finds a run's file in the raw zone, and gives a path at which it can be read. */
export async function deliveredFile(
  run: RunRecord,
  platform: Platform,
  folder: string,
): Promise<{ file: RawFile; path: string }> {
  const { raw } = platform.lake;
  const { delivery } = run.request;
  if (delivery.kind === "monthly") {
    const { name, ...content } = await resultOf("ingest", run, platform);
    const key = `${keys.raw.month(run.dataset, delivery.month)}${content.sha256}/${name}`;
    return { file: { key, ...content }, path: await raw.fetch(key, folder) };
  }
  if (delivery.kind !== "dropped") throw new Error(`Run ${run.runId} has no file.`);
  const { key, versionId } = delivery;
  const path = await raw.fetch(key, folder, versionId);
  return { file: { key, versionId, bytes: (await stat(path)).size, sha256: await sha256Of(path) }, path };
}

/** What a delivery replaces. */
export function batchIdOf({ request: { delivery } }: RunRecord, { source }: Plan, sha256: string): string {
  if (delivery.kind === "monthly") return delivery.month;
  if (delivery.kind !== "dropped") throw new Error("Only a file has a batch.");
  const { name } = landingParts(delivery.key);
  const onNewBytes = source.kind === "dropped" ? source.onNewBytes : "replace";
  return { replace: name, append: `${name}#${sha256.slice(0, 16)}`, snapshot: "snapshot" }[onNewBytes];
}
