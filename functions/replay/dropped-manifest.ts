import { readFile } from "node:fs/promises";
import { checkManifestSize, parseManifest } from "@lakegate/lake/ledger/replay-manifest";
import { registerReplay, type Replay } from "@lakegate/lake/ledger/replays";
import type { Zone } from "@lakegate/lake/stores/zones";
import { keyReadings, type ObjectCreated } from "../pipeline/landed";
import type { Platform } from "../platform";

export type ManifestCreated = ObjectCreated & { detail: { requester?: string; object: { size?: number } } };

/** The replay that a manifest in the replay zone asks for. A folder made in the console asks for none. */
export async function droppedReplay(
  { detail: { object, requester = "unknown" } }: ManifestCreated,
  buckets: Record<Zone, string>,
  platform: Platform,
): Promise<Replay | undefined> {
  if (object.key.endsWith("/")) return undefined;
  const { lake } = platform;
  const versionId = object["version-id"] ?? "null";
  for (const key of keyReadings(object.key)) {
    if (!(await lake.replay.version(key, versionId))) continue;
    const uri = lake.replay.uri(key);
    checkManifestSize(object.size ?? 0, uri);
    const text = await readFile(await lake.replay.fetch(key, platform.scratch, versionId), "utf8");
    const sender = `${requester}, by ${uri} (version ${versionId})`;
    return registerReplay(lake, parseManifest(text, uri, buckets), sender, platform.now());
  }
  throw new Error(`The replay zone has no version ${versionId} of ${object.key}.`);
}
