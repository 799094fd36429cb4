import { readFileSync, statSync } from "node:fs";
import { hostname } from "node:os";
import type { Plan } from "@lakegate/contracts/plan";
import { readParents, versionsOf } from "@lakegate/functions/pipeline/parents";
import { listBatches } from "@lakegate/lake/ledger/batches";
import { readEach } from "@lakegate/lake/stores/documents";
import { isInRaw } from "@lakegate/lake/ledger/raw-files";
import { quarantinedFiles } from "@lakegate/lake/ledger/replay-files";
import {
  checkManifestSize,
  type Manifest,
  MAX_REPLAY_FILES,
  parseManifest,
  ReplayRefused,
} from "@lakegate/lake/ledger/replay-manifest";
import { digest, isFinished, registerReplay, replayRuns } from "@lakegate/lake/ledger/replays";
import { deliveryName, newRunId, type RunRecord } from "@lakegate/lake/ledger/run-record";
import { readRuns } from "@lakegate/lake/ledger/runs";
import { UsageError } from "@lakegate/lake/usage-error";
import { versionOf } from "@lakegate/lake/ledger/batch-state";
import { plural } from "@lakegate/lake/wording";
import { keys } from "@lakegate/lake/stores/zones";
import { notify } from "@lakegate/targets/notices";
import type { Target } from "@lakegate/targets/target";
import { pickRun } from "./ledger";
import { loadPlan } from "./project/project";
import type { Session, Watcher } from "./session";

export interface ReplayOptions {
  quarantined?: string;
  run?: string;
  dryRun?: boolean;
  force?: boolean;
}

export interface Replayed {
  runs: RunRecord[];
  /** False where the same call has more to do. */
  finished: boolean;
}

function readManifest(path: string, target: Target): Manifest {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found || found.isDirectory())
    throw new UsageError(`There is no file ${path}. Give a manifest, or --quarantined DATASET.`);
  checkManifestSize(found.size, path);
  return parseManifest(readFileSync(path, "utf8"), path, target.buckets);
}

/** The published deliveries of which a reference rejected rows, where the parent has changed since. */
async function filesMissingParents({ lake }: Target, dataset: string, parents: string): Promise<Manifest["files"]> {
  const stale = (await listBatches(lake, dataset)).flatMap(({ published }) =>
    published?.parents && published.parents !== parents ? [versionOf(published)] : [],
  );
  const files = (await readRuns(lake, stale)).flatMap(({ file }) => file ?? []);
  // One that has expired would have the whole replay refused.
  const isKept = await readEach(files, (file) => isInRaw(lake, file));
  return files.filter((_, at) => isKept[at]).map(({ key, versionId }) => ({ bucket: "raw", key, versionId }));
}

/** An id follows from the files, so two people who ask at once share a replay. */
async function quarantineManifests(
  target: Target,
  plan: Plan,
  { force = false, run }: ReplayOptions,
): Promise<Manifest[]> {
  const { dataset } = plan;
  const only = run === undefined ? undefined : await pickRun(target, run);
  if (only && (only.status !== "quarantined" || only.dataset !== dataset))
    throw new UsageError(`Run ${only.runId} is not a quarantined run of ${dataset}.`);
  const parents = versionsOf(await readParents(target.lake, plan));
  const all = [
    ...(await quarantinedFiles(target.lake, dataset, only?.runId)),
    ...(parents && !only ? await filesMissingParents(target, dataset, parents) : []),
  ];
  if (only && (await target.lake.quarantine.list(keys.quarantine.run(dataset, only.runId))).length === 0)
    throw new UsageError(
      `The quarantined file of run ${only.runId}, ${deliveryName(only.request)}, has expired, or was erased.`,
    );
  return Array.from({ length: Math.ceil(all.length / MAX_REPLAY_FILES) }, (_, part) => {
    const files = all.slice(part * MAX_REPLAY_FILES, (part + 1) * MAX_REPLAY_FILES);
    return {
      replayId: `quarantined-${digest([files, force, ...(parents ? [parents] : [])]).slice(0, 16)}`,
      reason: `lakegate replay --quarantined ${dataset}`,
      dataset,
      files,
      options: { force, dryRun: false, skipIfPublished: false },
    };
  });
}

/** `--dry-run` takes an id of its own, which leaves the manifest's free for the real thing. */
function withFlags(manifest: Manifest, { force = false, dryRun = false }: ReplayOptions): Manifest {
  const { replayId, options } = manifest;
  return {
    ...manifest,
    replayId: dryRun ? `${replayId.slice(0, 32)}-dry-${newRunId(new Date())}` : replayId,
    options: { ...options, force: force || options.force, dryRun: dryRun || options.dryRun },
  };
}

async function replayOne(target: Target, manifest: Manifest, { onRun }: Watcher): Promise<Replayed> {
  const { lake } = target;
  const sender = `${process.env.USER ?? process.env.USERNAME ?? `user ${process.getuid?.()}`}@${hostname()}`;
  const replay = await registerReplay(lake, manifest, sender, new Date());
  const { replayId, files } = replay;
  notify(
    `Replay ${replayId}: ${plural(files.length, "file")}. Audit: ${lake.results.uri(keys.results.replay(replayId))}`,
  );
  if (await isFinished(lake, replayId)) notify("It has already run, and is not run again. These were its outcomes.");
  let ended = 0;
  await target.together(() =>
    target.replay(replayId, ({ step, state }) => {
      if (step === "Run" && state !== "started") notify(`${plural(++ended, "run")} ended`);
    }),
  );

  const runs = (await replayRuns(lake, replay)).filter((run) => run !== undefined);
  for (const run of runs) await onRun?.(run);
  if (await isFinished(lake, replayId)) return { runs, finished: true };
  const waiting = runs.length < files.length ? `, and ${plural(files.length - runs.length, "file")} did not run` : "";
  notify(`Replay ${replayId} is not finished${waiting}. The same command finishes it.`);
  return { runs, finished: false };
}

async function replayAll(
  session: Session,
  path: string | undefined,
  options: ReplayOptions,
  watcher: Watcher,
): Promise<Replayed> {
  const { quarantined } = options;
  if ((path === undefined) === (quarantined === undefined)) {
    throw new UsageError("Give one of the two: lakegate replay MANIFEST, or lakegate replay --quarantined DATASET.");
  }
  const { project } = session;
  const target = await session.target();
  const given = path === undefined ? undefined : readManifest(path, target);
  const plan = await loadPlan(project, given?.dataset ?? quarantined ?? "");
  await target.prepare(plan, "auto");
  const manifests = given ? [given] : await quarantineManifests(target, plan, options);
  if (manifests.length === 0) notify(`No delivery of ${plan.dataset} is waiting in quarantine.`);

  const runs: RunRecord[] = [];
  for (const manifest of manifests) {
    const replayed = await replayOne(target, withFlags(manifest, options), watcher);
    runs.push(...replayed.runs);
    if (!replayed.finished) return { runs, finished: false };
  }
  return { runs, finished: true };
}

export function replay(
  session: Session,
  path: string | undefined,
  options: ReplayOptions,
  watcher: Watcher,
): Promise<Replayed> {
  return replayAll(session, path, options, watcher).catch((error: Error) => {
    throw error instanceof ReplayRefused ? new UsageError(error.message) : error;
  });
}
