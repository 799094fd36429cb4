import type { Plan } from "@lakegate/contracts/plan";
import { sitesHad } from "@lakegate/functions/destinations/sites";
import { lostColumn } from "@lakegate/functions/erasure/list";
import { unquoted } from "@lakegate/functions/masking";
import { listBatches } from "@lakegate/lake/ledger/batches";
import { addErasures, soughtAs, type Holder, type RawDeletions } from "@lakegate/lake/ledger/erasures";
import { folderOf } from "@lakegate/lake/ledger/parts";
import { findPlan } from "@lakegate/lake/ledger/plans";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { changeRequest } from "@lakegate/lake/ledger/run-request";
import { plansOf } from "@lakegate/lake/ledger/runs";
import { tablePlans } from "@lakegate/lake/ledger/tables";
import { clip } from "@lakegate/lake/stop";
import { readEach, serialise } from "@lakegate/lake/stores/documents";
import { keys, type Lake } from "@lakegate/lake/stores/zones";
import { LocalTarget } from "@lakegate/targets/local/local-target";
import { notify } from "@lakegate/targets/notices";
import { awaitRuns } from "../changes/await-runs";
import { requireDataset } from "../changes/history";
import { hasContract, loadPlan } from "../project/project";
import { Session, stepsTo, type Watcher } from "../session";
import { countRows } from "./count";
import { holdersOf, type Holding } from "./holders";
import { readWhere } from "./where";
import { scrubWords } from "./words";

export interface EraseOptions {
  where: string;
  yes?: boolean;
  raw?: boolean;
}

export interface Erasure {
  dataset: string;
  column: string;
  /** The rows with the value, before anything was removed. */
  found: { place: string; rows: number }[];
  /** The files that hold it still, and those that `raw` deleted. */
  remaining: Holding[];
  deleted: Holding[];
  /** What else may hold it, and for how long. */
  elsewhere: string[];
  run?: RunRecord;
}

const ON_AWS = [
  "S3's old versions of the rewritten files and records, for 30 days, and of the validated zone's files, for 7.",
  "Redshift's recovery points, for 24 hours, its blocks until it vacuums them, and any snapshot that you took.",
  "Athena's results, for 30 days, and any message in CloudWatch Logs that quoted it, for a year.",
];

/** Without its record, a quarantine no longer waits for a replay. */
async function withRecords(lake: Lake, dataset: string, files: Holder[]): Promise<Holder[]> {
  const beside = await readEach(
    files.filter(({ zone }) => zone === "quarantine"),
    ({ key }) => lake.quarantine.allVersions(keys.quarantine.run(dataset, key.split("/")[1] ?? "")),
  );
  const records = beside.flat().filter(({ key }) => !key.includes("/file/"));
  return [...files, ...records.map((record) => ({ ...record, zone: "quarantine" as const }))].map(
    ({ zone, key, versionId }) => ({ zone, key, versionId }),
  );
}

const droppedPlans = async (lake: Lake, dataset: string): Promise<Plan[]> =>
  plansOf(
    lake,
    dataset,
    (await listBatches(lake, dataset)).flatMap(({ dropped }) => dropped?.held ?? []),
  );

const isGone = async (lake: Lake, { zone, key, versionId }: Holder): Promise<boolean> =>
  !(await lake[zone].allVersions(folderOf(key))).some((one) => one.key === key && one.versionId === versionId);

export async function erase(
  session: Session,
  dataset: string,
  { where, yes, raw }: EraseOptions,
  watcher: Watcher = {},
): Promise<Erasure> {
  const target = await session.target();
  const { lake } = target;
  const { settings } = session.project;
  await requireDataset(session, target, dataset);
  const [loaded, sites] = [await tablePlans(lake, dataset), await sitesHad(lake, dataset)];
  const today = (await hasContract(session.project, dataset))
    ? await loadPlan(session.project, dataset)
    : await findPlan(lake, dataset);
  // What was dropped can come back.
  const plans = [...(loaded.length > 0 ? loaded : await droppedPlans(lake, dataset)), ...(today ? [today] : [])];
  const { plan, column, value, values } = await readWhere(lake, plans, where, settings);
  const erasures = await soughtAs(lake, dataset, values);
  const lost = today && lostColumn(today, erasures);
  if (lost) notify(`After this erasure, each load fails with: ${lost}`);
  const search = { lake, plan, erasures, value, keep: { ...settings.keep, ...(today ?? plan).keep } };

  // With --yes, no fault in looking for the value may keep it in the tables, or go unrecorded.
  let fault: string | undefined;
  const unlessFaulty = (error: Error): undefined => {
    if (!yes) throw error;
    fault ??= clip(unquoted(error.message));
  };
  const { found = [], beside = [] } = (await countRows(target, sites, search).catch(unlessFaulty)) ?? {};
  const elsewhere = [...beside, ...(target instanceof LocalTarget ? [] : ON_AWS)];
  const erasure = { dataset, column: column.name, found, deleted: [], elsewhere };
  if (!yes) return { ...erasure, remaining: await holdersOf(search) };

  if (loaded.length === 0) await target.prepare(plan, "auto");
  await addErasures(lake, dataset, values);
  await awaitRuns(target, dataset, "which may hold the value");
  const holders = (await holdersOf(search).catch(unlessFaulty)) ?? [];
  const wanted = raw ? holders.filter(({ holds }) => holds === "yes") : [];
  const deletions: RawDeletions = { formatVersion: 1, files: await withRecords(lake, dataset, wanted), fault };
  // A stream writes the rejects of what it had taken in only as the first run waits for it.
  const behind = await readEach(sites, async ({ destination }) => destination.intake?.isBehind(dataset, lake));
  let run: RunRecord | undefined;
  for (
    let rounds = behind.includes(true) ? 2 : 1;
    rounds > 0 && (run?.status ?? "published") === "published";
    rounds--
  ) {
    const request = changeRequest(dataset, { kind: "erase" });
    if (wanted.length > 0 || fault !== undefined)
      await lake.results.write(keys.results.deletions(request.runId), serialise(deletions));
    run = await target.run(plan, request, stepsTo(watcher, target));
  }
  await scrubWords(lake, dataset, value, target instanceof LocalTarget ? session.home : undefined);
  const gone = await readEach(wanted, async (one) => run?.status === "published" || isGone(lake, one));
  const deleted = wanted.filter((_, at) => gone[at]);
  return { ...erasure, remaining: holders.filter((one) => !deleted.includes(one)), deleted, run };
}
