// Finds the raw and quarantined files that hold a value, by reading each as a run would.
import { createReadStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { markerOf } from "@lakegate/contracts/dataset";
import type { Erasures } from "@lakegate/contracts/erasures";
import type { Keep } from "@lakegate/contracts/keep";
import type { Plan } from "@lakegate/contracts/plan";
import { tryFile } from "@lakegate/functions/engine/trial";
import type { Holder } from "@lakegate/lake/erasures";
import { landingParts } from "@lakegate/lake/landing";
import { rawFilesOf } from "@lakegate/lake/raw-files";
import type { Lake } from "@lakegate/lake/zones";

export interface Holding extends Holder {
  /** False for a file that cannot be read, and in whose bytes the value is not to be seen. */
  certain: boolean;
  /** When retention will take it. */
  expires: string | null;
}

export interface Search {
  lake: Lake;
  plan: Plan;
  erasures: Erasures;
  value: string;
  keep: Keep;
}

/** As a word of its own, so that 7 is not found in 17. */
export const asWord = (value: string): RegExp =>
  new RegExp(`(?<![A-Za-z0-9])${value.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")}(?![A-Za-z0-9])`, "gi");

async function bytesHold(path: string, value: string): Promise<{ found: boolean; isText: boolean }> {
  const word = asWord(Buffer.from(value).toString("latin1"));
  let [tail, isText] = ["", true];
  for await (const chunk of createReadStream(path, "latin1") as AsyncIterable<string>) {
    if ((tail + chunk).search(word) >= 0) return { found: true, isText };
    isText &&= !chunk.includes("\0");
    tail = chunk.slice(-4 * value.length - 1);
  }
  return { found: false, isText };
}

/** Undefined where it cannot be told. */
async function holds({ plan, erasures, value }: Search, path: string, key: string): Promise<boolean | undefined> {
  const source = { kind: "dropped", onNewBytes: "replace" } as const;
  const rowRules = plan.rowRules.filter(({ sql }) => !sql.duckdb.includes("_month_start"));
  const lenient: Plan = { ...plan, source, rowRules, batchRules: [], publish: ["curated"] };
  const { rows, rejects } = await tryFile({
    plan: lenient,
    path,
    name: landingParts(key).name,
    now: new Date(),
    limit: 10_000,
    erasures,
  });
  if (rows.erased) return true;
  const isWhole =
    rows.erased === 0 && rejects.length === rows.rejected && !rejects.some(({ original }) => "_line" in original);
  if (isWhole) return false;
  const { found, isText } = await bytesHold(path, value);
  return found || (isText ? false : undefined);
}

export async function holdersOf(search: Search): Promise<Holding[]> {
  const { lake, plan, keep } = search;
  const quarantined = (await lake.quarantine.allVersions(`${plan.dataset}/`)).filter(({ key }) =>
    key.includes("/file/"),
  );
  const all = [
    ...(await rawFilesOf(lake, plan.dataset)).map((file) => ({ ...file, zone: "raw" as const })),
    ...quarantined.map((file) => ({ ...file, zone: "quarantine" as const })),
  ];
  const found: Holding[] = [];
  for (const { zone, key, versionId, time, bytes } of all) {
    if (bytes === 0 || posix.basename(key) === markerOf(plan)) continue;
    const folder = await mkdtemp(join(tmpdir(), "lakegate-"));
    const held = await lake[zone]
      .fetch(key, folder, versionId)
      .then((path) => holds(search, path, key))
      .finally(() => rm(folder, { recursive: true, force: true }));
    const days = keep[`${zone}Days`];
    const expires = days === undefined ? null : new Date(time.getTime() + days * 86_400_000).toISOString();
    if (held !== false) found.push({ zone, key, versionId, certain: held === true, expires });
  }
  return found;
}
