import { readEach } from "../stores/documents";
import type { ObjectStore } from "../stores/object-store";
import { folderOf } from "./parts";
import { readRuns } from "./runs";
import { keys, type Lake } from "../stores/zones";

export async function isInRaw(
  { raw }: Lake,
  { key, versionId }: { key: string; versionId?: string },
): Promise<boolean> {
  if (versionId !== undefined) return (await raw.version(key, versionId)) !== undefined;
  return (await raw.list(folderOf(key))).some((stored) => stored.key === key);
}

export const goneFromRaw = (key: string): string => `raw/${key} has expired, or was erased`;

/** Names each of these runs' files that the raw zone no longer has. */
export async function missingFiles(lake: Lake, runIds: string[]): Promise<string[]> {
  const missing = await readEach(await readRuns(lake, runIds), async ({ file }) =>
    file && !(await isInRaw(lake, file)) ? [goneFromRaw(file.key)] : [],
  );
  return missing.flat();
}

/** Every version of every file that a dataset has in the raw zone. */
export async function rawFilesOf({ raw }: Lake, dataset: string): ReturnType<ObjectStore["allVersions"]> {
  return [
    ...(await raw.allVersions(`${keys.raw.landing}${dataset}/`)),
    ...(await raw.allVersions(`${keys.raw.monthly}${dataset}/`)),
  ];
}
