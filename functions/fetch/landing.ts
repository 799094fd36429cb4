// Puts a fetched file before the door, once.
import { statSync } from "node:fs";
import { landingRequest, startsRun } from "@lakegate/lake/ledger/landing";
import type { FetchedFile, FetchLog } from "@lakegate/lake/ledger/fetches";
import { asMetadata, withSenderOptions } from "@lakegate/lake/ledger/ingest-options";
import { keys, type Lake } from "@lakegate/lake/stores/zones";
import { markerOf } from "@lakegate/contracts/dataset";
import type { Plan } from "@lakegate/contracts/plan";
import { sha256Of } from "@lakegate/lake/stores/file-hash";
import { modeOf } from "../pipeline/batch-naming";
import type { Got, Remote } from "./source";
import type { Spool } from "./spool";

export interface Landing {
  lake: Lake;
  plan: Plan;
  log: FetchLog;
  folder: string;
}

export const landingKey = ({ dataset }: Plan, name: string): string => `${keys.raw.landing}${dataset}/${name}`;

/** A version that a fetch landed just before it was killed, or that another has just landed. */
async function unnoted(
  { lake: { raw }, log, folder }: Landing,
  key: string,
  sha256: string,
  known?: FetchedFile,
): Promise<string | undefined> {
  const { versionId, time } = (await raw.version(key)) ?? {};
  if (!time || versionId === known?.versionId || time.toISOString() < log.since) return undefined;
  return (await sha256Of(await raw.fetch(key, folder, versionId))) === sha256 ? versionId : undefined;
}

/** Under "append" the earlier version's rows stay, so a file that has only grown gives them twice. */
async function growthDoubts(
  { lake: { raw }, plan, folder }: Landing,
  { path, bytes }: Spool,
  known?: FetchedFile,
): Promise<string[]> {
  if (known?.outcome !== "loaded" || modeOf(plan) !== "append") return [];
  const key = landingKey(plan, known.name);
  const had = (await raw.version(key, known.versionId))
    ? statSync(await raw.fetch(key, folder, known.versionId)).size
    : 0;
  return had > 0 && had < bytes && (await sha256Of(path, had)) === known.sha256
    ? [
        'It has grown since it was fetched, so its earlier rows now count twice. Roll the earlier run back, and set source.settle, or onNewBytes: "replace".',
      ]
    : [];
}

/** `before` is what the log had under its name when the fetch began. */
export async function land(
  landing: Landing,
  remote: Remote,
  spool: Spool,
  got: Got,
  before: FetchedFile | undefined,
): Promise<void> {
  const { lake, plan, log } = landing;
  const { name, follows = "" } = remote;
  const [key, sha256, { mark, place }] = [landingKey(plan, name), await spool.sha256(), got];
  const isOvertaken = (): boolean => log.files.get(name)?.versionId !== before?.versionId;
  await log.catchUp();
  const known = log.files.get(name);
  if (isOvertaken() || log.files.get(follows)?.sha256 === sha256) return;
  // So a delivery that was rolled back stays away until its bytes change.
  if (known?.sha256 === sha256 && known.outcome !== "lost")
    return log.add(() =>
      isOvertaken() || known.mark === mark ? undefined : { files: [{ ...(log.files.get(name) ?? known), mark }] },
    );

  const warnings = [...(got.warnings ?? []), ...(await growthDoubts(landing, spool, known))];
  const sent = {
    engine: "auto",
    force: false,
    ...(warnings.length > 0 && { origin: { doubts: warnings.map((text) => text.slice(-400)) } }),
  } as const;
  const versionId =
    (await unnoted(landing, key, sha256, known)) ??
    (await lake.raw.addVersion(key, spool.path, asMetadata(sent), "take"));
  const asked = startsRun(key, markerOf(plan)) ? await landingRequest(lake, key, versionId) : undefined;
  const file = { name, mark, sha256, versionId, place, request: asked && withSenderOptions(asked, sent) };
  await log.add(() => (isOvertaken() && log.files.get(name)?.sha256 === sha256 ? undefined : { files: [file] }));
}
