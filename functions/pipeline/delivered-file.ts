import { stat } from "node:fs/promises";
import { posix } from "node:path";
import { markerOf } from "@lakegate/contracts/dataset";
import type { Plan } from "@lakegate/contracts/plan";
import type { Arrival } from "@lakegate/door/admit";
import { checkParts } from "@lakegate/door/limits";
import { readEach } from "@lakegate/lake/stores/documents";
import { landingParts, startsRun } from "@lakegate/lake/ledger/landing";
import { folderOf, partsOf } from "@lakegate/lake/ledger/parts";
import { goneFromRaw, isInRaw } from "@lakegate/lake/ledger/raw-files";
import type { RawFile, RunRecord } from "@lakegate/lake/ledger/run-record";
import type { DroppedDelivery } from "@lakegate/lake/ledger/run-request";
import { failure, quarantine } from "@lakegate/lake/stop";
import { keys, type Lake } from "@lakegate/lake/stores/zones";
import { contentHash, partsHash } from "../content-hash";
import type { Platform } from "../platform";
import { resultOf } from "../jobs";
import { SNAPSHOT } from "./batch-naming";

async function fetchRaw(lake: Lake, file: { key: string; versionId?: string }, folder: string): Promise<string> {
  try {
    return await lake.raw.fetch(file.key, folder, file.versionId);
  } catch (error) {
    if (await isInRaw(lake, file)) throw error;
    throw failure("VALIDATION_FAILURE", `${goneFromRaw(file.key)}.`);
  }
}

export interface Delivered extends Pick<Arrival, "path" | "name" | "parts"> {
  file: RawFile;
  warnings: string[];
}

async function inParts(
  delivery: DroppedDelivery,
  marker: string,
  plan: Plan,
  { lake }: Pick<Platform, "lake">,
  folder: string,
): Promise<Delivered> {
  const { key, versionId } = delivery;
  const { parts: stored, warnings } = await partsOf(lake, delivery, marker);
  checkParts(stored.length);
  const parts = await readEach(stored, async (part) => {
    const [path, { name }] = [await fetchRaw(lake, part, folder), landingParts(part.key)];
    const sha256 = await lake.raw.hashOf(part, path);
    return { path, name, bytes: (await stat(path)).size, hash: contentHash(plan, name, sha256) };
  });
  const [bytes, sha256] = [parts.reduce((sum, part) => sum + part.bytes, 0), partsHash(parts.map(({ hash }) => hash))];
  return {
    file: { key, versionId, bytes, sha256, parts: parts.length },
    path: marker,
    name: landingParts(key).name,
    parts,
    warnings,
  };
}

/** Finds a run's file in the raw zone, and gives a path at which it can be read. */
export async function deliveredFile(
  run: RunRecord,
  plan: Plan,
  platform: Pick<Platform, "lake">,
  folder: string,
): Promise<Delivered> {
  const { raw } = platform.lake;
  const { delivery } = run.request;
  if (delivery.kind === "monthly") {
    const { file } = run;
    if (file)
      return { file, path: await fetchRaw(platform.lake, file, folder), name: posix.basename(file.key), warnings: [] };
    const { name, warnings = [], ...content } = await resultOf("ingest", run, platform.lake);
    const key = `${keys.raw.month(run.dataset, delivery.month)}${content.sha256}/${name}`;
    return { file: { key, ...content }, path: await raw.fetch(key, folder), name, warnings };
  }
  if (delivery.kind !== "dropped") throw new Error(`Run ${run.runId} has no file.`);
  const { key, versionId } = delivery;
  const [path, { name }, complete] = [
    await fetchRaw(platform.lake, delivery, folder),
    landingParts(key),
    markerOf(plan),
  ];
  if (complete !== undefined) {
    if (startsRun(key, complete)) return inParts(delivery, path, plan, platform, folder);
    throw quarantine(
      "UNKNOWN_DATASET",
      `${plan.dataset} comes a folder at a time, and ${name} is one file. Send its ${complete}.`,
    );
  }
  const sha256 = await raw.hashOf(delivery, path);
  const content = contentHash(plan, name, sha256);
  const file = { key, versionId, bytes: (await stat(path)).size, sha256, ...(content !== sha256 && { content }) };
  return { file, path, name, warnings: [...(delivery.origin?.doubts ?? [])] };
}

/** What a delivery replaces. */
export function batchIdOf({ request: { delivery } }: RunRecord, { source }: Plan, sha256: string): string {
  if (delivery.kind === "monthly") return delivery.month;
  if (delivery.kind !== "dropped") throw new Error("Only a file has a batch.");
  const { name: own } = landingParts(delivery.key);
  const name = markerOf({ source }) === undefined ? own : folderOf(own) || "./";
  const onNewBytes = source.kind === "dropped" ? source.onNewBytes : "replace";
  return { replace: name, append: `${name}#${sha256.slice(0, 16)}`, snapshot: SNAPSHOT }[onNewBytes];
}
