// Validates many small files as one run, and hands their rows to the stream.
import { createHash } from "node:crypto";
import { hasMasks } from "@lakegate/contracts/masks";
import type { Plan } from "@lakegate/contracts/plan";
import { streamSql } from "@lakegate/contracts/transform/stream-sql";
import { readParquet, withDuckDB } from "@lakegate/lake/duckdb";
import { landingParts } from "@lakegate/lake/ledger/landing";
import type { Verdict } from "@lakegate/lake/ledger/run-record";
import { newRunId } from "@lakegate/lake/ledger/run-request";
import { Stop } from "@lakegate/lake/stop";
import { type Intake, STREAM_FORMAT, type StreamLog } from "@lakegate/lake/ledger/streams";
import { keys } from "@lakegate/lake/stores/zones";
import { contentHash } from "../content-hash";
import { erasuresFor } from "../erasure/list";
import { erasuresIn } from "../erasure/spellings";
import { checkKey, discreetVerdict, discreetWarnings, hashKeyOf } from "../masking";
import type { Platform } from "../platform";
import { fixKey, refuseChangedTypes } from "./fixed-types";
import { newRowsOf, type Read, renamedDoubts } from "./growth";
import { contentId } from "./identity";
import { type FileRows, readSmallFile, rowsOf, gather } from "./gathered-rows";

export interface Arrival {
  /** What the stream remembers it by. */
  id: string;
  /** In the raw zone. */
  key: string;
  versionId: string;
  /** By its name. It is only noted as seen. */
  isUnfinished?: boolean;
}

export interface Taken {
  /** The files that were not gathered, and why. */
  refused: { arrival: Arrival; verdict: Verdict }[];
  gathered: number;
  rows: number;
}

export interface IntakeOptions {
  runId?: string;
  dryRun?: boolean;
  /** Runs before the files are marked as seen, so that a crash cannot hide one that was refused. */
  beforeCommit?: (taken: Taken) => Promise<void>;
}

/** An intake stops at this many rows, and leaves the other files to the next. */
const MOST_ROWS = 200_000;
const MOST_WARNINGS = 20;
/** How far back it looks for the version of a file that it took before. */
const MOST_VERSIONS = 20;

function naming(what: string, files: string[]): string[] {
  const more = files.length > 5 ? ` and ${files.length - 5} more` : "";
  return files.length > 0 ? [`${what}: ${files.slice(0, 5).join(", ")}${more}.`] : [];
}

export const passingOver = (names: string[]): string =>
  naming("Passed over, as named like files in the making", names).join();

/** Gives nothing if another intake got there first. The caller then tries again, with what is still unseen. */
export function takeIn(
  log: StreamLog,
  plan: Plan,
  arrivals: Arrival[],
  platform: Platform,
  options: IntakeOptions = {},
): Promise<Taken | undefined> {
  const { lake } = platform;
  const { dataset, contractHash } = plan;
  const startedAt = platform.now();
  const { runId = newRunId(startedAt) } = options;
  return withDuckDB(platform.scratch, async (connection, folder) => {
    await refuseChangedTypes(log, plan, lake);
    const keyCheck = await checkKey(plan, platform.settings);
    if (keyCheck && !options.dryRun) await fixKey(log, plan, keyCheck, lake);
    const listed = await erasuresFor({ dataset }, plan, lake, !options.dryRun);
    const files = new Map<string, FileRows & { key: string; name: string }>();
    const taken: Taken = { refused: [], gathered: 0, rows: 0 };
    const [seen, passed, settles]: [string[], string[], string[]] = [[], [], []];
    const tried = new Set<string>();

    async function fetch(
      key: string,
      versionId: string,
    ): Promise<{ key: string; path: string; bytes: Buffer; sha256: string }> {
      const path = await lake.raw.fetch(key, folder, versionId);
      const bytes = readSmallFile(path);
      const sha256 = contentHash(plan, landingParts(key).name, createHash("sha256").update(bytes).digest("hex"));
      return { key, path, bytes, sha256 };
    }
    function nameOf(content: string): string | undefined {
      const key = (log.holderOf(content, contractHash) ?? files.get(content))?.key;
      return key && landingParts(key).name;
    }
    async function takenBefore({ key, versionId }: Arrival): Promise<Read | undefined> {
      const versions = (await lake.raw.versions(key)).filter((one) => one.versionId !== versionId);
      for (const version of versions.reverse().slice(0, MOST_VERSIONS)) {
        try {
          const file = await fetch(key, version.versionId);
          const ids = [file.sha256, `${file.sha256} ${key}`];
          if (ids.some((id) => (log.holderOf(id, contractHash) ?? files.get(id))?.key === key))
            return { ...file, ...(await rowsOf(connection, plan, file, folder)) };
        } catch (error) {
          if (!(error instanceof Stop)) throw error;
        }
      }
      return undefined;
    }

    for (const arrival of arrivals) {
      if (taken.rows >= MOST_ROWS) break;
      const { key, versionId, id } = arrival;
      const [{ name }, isAgain] = [landingParts(key), log.hasSeen(key) || tried.has(key)];
      seen.push(id);
      tried.add(key);
      if (arrival.isUnfinished && passed.push(name)) continue;
      try {
        const file = await fetch(key, versionId);
        const content = contentId(log, plan, file, files);
        let read = await rowsOf(connection, plan, file, folder, listed);
        if (isAgain && (log.hasTaken(key, contractHash) || [...files.values()].some((one) => one.key === key)))
          read = newRowsOf({ ...file, ...read }, await takenBefore(arrival));
        else read.warnings.push(...renamedDoubts(file.bytes, (sha256) => nameOf(contentHash(plan, name, sha256))));
        const { rows, from, drift, warnings } = read;
        files.set(content, { rows, from, drift, warnings: discreetWarnings(plan, warnings), key, name });
        if (isAgain) settles.push(name);
        taken.rows += rows.length;
      } catch (error) {
        if (!(error instanceof Stop)) throw error;
        taken.refused.push({ arrival, verdict: discreetVerdict(plan, error.verdict) });
      }
    }
    taken.gathered = files.size;
    if (options.dryRun) return taken;

    const guesses: string[] = [];
    const doubts = { deliveredAt: startedAt, warn: (warning: string) => void guesses.push(warning) };
    let work: Intake["work"] = null;
    if (files.size > 0) {
      const input = `${keys.validated.gathered(dataset, runId)}rows.parquet`;
      const path = await gather(connection, plan, runId, [...files.values()], folder, doubts);
      await lake.validated.upload(input, path);
      const erasures = await erasuresIn(connection, plan, listed, {
        textAt: (at) => `s${at}`,
        from: readParquet([path]),
      });
      work = {
        input: lake.validated.uri(input),
        sql: streamSql(plan, erasures),
        hashKey: hasMasks(plan) ? hashKeyOf(platform.settings) : undefined,
        erases: erasures && true,
        columns: plan.columns.map(({ name }) => name),
        rejects: lake.results.uri(keys.results.rejects(runId)),
        warned: plan.warnRules && lake.results.uri(keys.results.warned(runId)),
        outcome: lake.results.uri(keys.results.outcome("stream", runId)),
      };
    }
    await options.beforeCommit?.(taken);
    const repeats = taken.refused
      .filter(({ verdict }) => verdict.reason === "DUPLICATE")
      .map(({ arrival }) => landingParts(arrival.key).name);
    const drifted = [...files.values()].filter((file) => file.drift.length > 0).map(({ name }) => name);
    const drift = new Map(
      [...files.values()].flatMap((file) => file.drift).map((one) => [`${one.kind} ${one.column}`, one]),
    );
    const won = await log.append({
      formatVersion: STREAM_FORMAT,
      runId,
      contractHash,
      startedAt: startedAt.toISOString(),
      endedAt: platform.now().toISOString(),
      seen,
      contents: [...files.keys()],
      keys: [...files.values()].map(({ key }) => key),
      settles,
      rows: taken.rows,
      warnings: [
        ...(passed.length > 0 ? [passingOver(passed)] : []),
        ...(plan.warnings ?? []),
        ...discreetWarnings(plan, guesses),
        ...naming('Skipped as duplicates (under a new key, source.sameBytes "load" counts them)', repeats),
        ...[...files.values()]
          .flatMap(({ name, warnings }) => warnings.map((warning) => `${name}: ${warning}`))
          .slice(0, MOST_WARNINGS),
        ...naming("Columns differ from the contract's in", drifted),
      ],
      drift: [...drift.values()],
      work,
    });
    if (won && passed.length > 0) platform.log(runId, "Validate", passingOver(passed));
    if (won && work) platform.log(runId, "Validate", `${taken.rows} rows in ${files.size} files, for the stream`);
    if (won && work) platform.count("ValidationPassed", { dataset, runId });
    return won ? taken : undefined;
  });
}
