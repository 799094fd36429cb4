// Validates many small files as one run, and hands their rows to the stream.
import { createHash } from "node:crypto";
import { hasMasks } from "@lakegate/contracts/masks";
import type { Plan } from "@lakegate/contracts/plan";
import { streamSql } from "@lakegate/contracts/transform/stream-sql";
import { readParquet, withDuckDB } from "@lakegate/lake/duckdb";
import { landingParts } from "@lakegate/lake/ledger/landing";
import { newRunId, type Verdict } from "@lakegate/lake/ledger/run-record";
import { Stop } from "@lakegate/lake/stop";
import { type Intake, STREAM_FORMAT, type StreamLog } from "@lakegate/lake/ledger/streams";
import { keys } from "@lakegate/lake/stores/zones";
import { contentHash } from "../content-hash";
import { erasuresFor } from "../erasure/list";
import { erasuresIn } from "../erasure/spellings";
import { checkKey, discreetVerdict, discreetWarnings, hashKeyOf } from "../masking";
import type { Platform } from "../platform";
import { fixKey, refuseChangedTypes } from "./fixed-types";
import { contentId } from "./identity";
import { type FileRows, readSmallFile, rowsOf, gather } from "./gathered-rows";

export interface Arrival {
  /** What the stream remembers it by. */
  id: string;
  /** In the raw zone. */
  key: string;
  versionId: string;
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

function naming(what: string, files: string[]): string[] {
  const more = files.length > 5 ? ` and ${files.length - 5} more` : "";
  return files.length > 0 ? [`${what}: ${files.slice(0, 5).join(", ")}${more}.`] : [];
}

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
    const seen: string[] = [];
    for (const arrival of arrivals) {
      if (taken.rows >= MOST_ROWS) break;
      const { key, versionId, id } = arrival;
      seen.push(id);
      try {
        const path = await lake.raw.fetch(key, folder, versionId);
        const bytes = readSmallFile(path);
        const sha256 = contentHash(plan, landingParts(key).name, createHash("sha256").update(bytes).digest("hex"));
        const content = contentId(log, plan, { key, sha256 }, files);
        const read = await rowsOf(connection, plan, { key, path, bytes }, folder);
        files.set(content, {
          ...read,
          warnings: discreetWarnings(plan, read.warnings),
          key,
          name: landingParts(key).name,
        });
        taken.rows += read.rows.length;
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
      rows: taken.rows,
      warnings: [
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
    if (won && work) platform.log(runId, "Validate", `${taken.rows} rows in ${files.size} files, for the stream`);
    if (won && work) platform.count("ValidationPassed", { dataset, runId });
    return won ? taken : undefined;
  });
}
