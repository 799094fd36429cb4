import { tmpdir } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { deliveredName } from "@lakegate/contracts/catalog-tables";
import { typeName } from "@lakegate/contracts/column-types";
import type { Column } from "@lakegate/contracts/columns";
import { isHashable } from "@lakegate/contracts/masks";
import type { Plan } from "@lakegate/contracts/plan";
import { quoteName, quoteText } from "@lakegate/contracts/sql/dialect";
import { isStream } from "@lakegate/contracts/stream";
import { wordPattern } from "@lakegate/door/search";
import { sweepRejects, sweepTables } from "@lakegate/functions/erasure/files";
import { checkKey, hashKeyOf, maskOf } from "@lakegate/functions/masking";
import { readSecret } from "@lakegate/functions/secrets";
import { listBatches } from "@lakegate/lake/ledger/batches";
import { readEach, serialise } from "@lakegate/lake/stores/documents";
import { withDuckDB } from "@lakegate/lake/duckdb";
import { addErasure, type RawDeletions, erasureOf } from "@lakegate/lake/ledger/erasures";
import { findPlan } from "@lakegate/lake/ledger/plans";
import { runLines } from "@lakegate/lake/ledger/run-index";
import { changeRequest, type RunRecord } from "@lakegate/lake/ledger/run-record";
import { StreamLog } from "@lakegate/lake/ledger/streams";
import { readTable, tablePlans } from "@lakegate/lake/ledger/tables";
import { UsageError } from "@lakegate/lake/usage-error";
import { plural } from "@lakegate/lake/wording";
import { keys } from "@lakegate/lake/stores/zones";
import { LocalTarget } from "@lakegate/targets/local/local-target";
import { isRunning } from "@lakegate/targets/local/running";
import { notify } from "@lakegate/targets/notices";
import { allRows, type Target } from "@lakegate/targets/target";
import { requireDataset } from "../changes/history";
import { loadDatasets, loadPlan } from "../project/project";
import { Session, stepsTo, type Watcher } from "../session";
import { holdersOf, type Holding, isDistinctive } from "./holders";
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
  "S3's old versions of the rewritten files and records, for 30 days, and of staged files, for 7.",
  "Redshift's recovery points, for 24 hours, its blocks until it vacuums them, and any snapshot that you took.",
  "Athena's results, for 30 days, and any message in CloudWatch Logs that quoted it, for a year.",
];

/** The column, and the value as its table would have it. */
function readWhere({ dataset, columns }: Plan, where: string): { column: Column; value: string } {
  const [, name, given = ""] = /^([^=]+)=(.+)$/s.exec(where) ?? [];
  if (!name) throw new UsageError("--where takes column=value.");
  const column = columns.find((one) => one.name === name);
  if (!column)
    throw new UsageError(
      `${dataset} has no column ${name}. Choose from: ${columns.map((one) => one.name).join(", ")}.`,
    );
  const { type, normalisers } = column;
  if (!isHashable(type)) throw new UsageError(`${name} is ${typeName(type)}. Erase by text, a whole number or a date.`);
  const steps = {
    trim: (text: string) => text.trim(),
    upper: (text: string) => text.toUpperCase(),
    lower: (text: string) => text.toLowerCase(),
  };
  if (type.kind === "text") return { column, value: normalisers.reduce((text, step) => steps[step](text), given) };
  if (!(type.kind === "date" ? /^\d{4}-\d\d-\d\d$/ : /^-?\d+$/).test(given))
    throw new UsageError(`That value is no ${typeName(type)}, as ${name} is.`);
  return { column, value: type.kind === "date" ? given : String(BigInt(given)) };
}

async function countRows(
  target: Target,
  plans: Plan[],
  plan: Plan,
  column: Column,
  texts: string[],
): Promise<{ found: Erasure["found"]; beside: string[] }> {
  const { lake } = target;
  const { dataset, lakehouse } = plan;
  const erasures = erasureOf(column, texts);
  const { exported } = await readTable(lake, dataset);
  const current = new Set((await listBatches(lake, dataset)).map(({ published }) => published?.runId));
  const placeOf = (key: string): string => {
    const [table = "", folder = ""] = key.split("/");
    if (key.startsWith(keys.curated.streams) || folder === `table-${exported?.runId}`) return dataset;
    return current.has(folder) ? table : "earlier versions";
  };
  const found = new Map([[lakehouse?.bronze.table ?? dataset, 0]]);
  const mentioning = new Map<string, number>();
  const [value = ""] = texts;
  await withDuckDB(tmpdir(), async (connection, folder) => {
    const sweep = {
      connection,
      folder,
      lake,
      plans: [plan, ...plans],
      erasures,
      rewrite: false,
      word: isDistinctive(value) ? wordPattern(value) : undefined,
    };
    const tables = await sweepTables(sweep, [
      `${dataset}/`,
      `${deliveredName(dataset)}/`,
      keys.curated.stream(dataset),
    ]);
    const all = [
      ...tables.map((one) => ({ ...one, place: placeOf(one.key) })),
      ...(await sweepRejects(sweep, dataset)).map((one) => ({ ...one, place: "rejects" })),
    ];
    for (const { place, erased } of all.filter(({ erased }) => erased > 0))
      found.set(place, (found.get(place) ?? 0) + erased);
    for (const { place, mentions } of all.filter(({ mentions }) => mentions > 0))
      mentioning.set(place, (mentioning.get(place) ?? 0) + mentions);
  });
  if (lakehouse && plans.some(({ columns }) => columns.some(({ name }) => name === column.name))) {
    const sql = `SELECT count(*) FROM ${quoteName(lakehouse.bronze.table)} WHERE CAST(${quoteName(column.name)} AS VARCHAR) = ${quoteText(texts.at(-1) ?? "")}`;
    found.set(lakehouse.bronze.table, Number((await target.query(sql, allRows))[0]?.[0]));
  }
  return {
    found: [...found].map(([place, rows]) => ({ place, rows })),
    beside: [...mentioning].map(
      ([place, rows]) => `${plural(rows, "row")} of ${place}, in another column or inside a longer text.`,
    ),
  };
}

/** A run that began before the value was listed does not know of it. */
async function awaitEarlierRuns(session: Session, target: Target, dataset: string): Promise<void> {
  const listed = new Date().toISOString();
  for (let told = false; ; told = true) {
    const lines = await runLines(target.lake);
    const running = lines.find(
      (line) => line.dataset === dataset && line.status === "running" && line.startedAt < listed,
    );
    if (!running || (target instanceof LocalTarget && !isRunning(session.home, running.runId))) return;
    if (!told) notify(`Waiting for run ${running.runId}, which may hold the value.`);
    await sleep(500);
  }
}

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
  const plans = await tablePlans(lake, dataset);
  const hasContract = (await loadDatasets(session.project)).some(({ name }) => name === dataset);
  const today = hasContract ? await loadPlan(session.project, dataset) : undefined;
  const plan =
    [plans.at(-1), today, await findPlan(lake, dataset)].find((one) =>
      one?.columns.some(({ name }) => where.startsWith(`${name}=`)),
    ) ??
    today ??
    plans.at(-1);
  if (!plan) throw new UsageError(`${dataset} has neither a contract nor a table.`);
  const { column, value } = readWhere(plan, where);
  const texts = [value, ...(column.mask ? [maskOf(await readSecret(hashKeyOf(settings)), value)] : [])];

  const { keyCheck } = await readTable(lake, dataset);
  if (column.mask && keyCheck && keyCheck !== (await checkKey(plan, settings)))
    throw new UsageError(
      `${dataset} was masked with another key, under which its rows must be looked for. Nothing was changed.`,
    );
  const { found, beside } = await countRows(target, plans, plan, column, texts);
  const search = {
    lake,
    plan: today?.columns.some(({ name }) => name === column.name) ? today : plan,
    erasures: erasureOf(column, texts),
    value,
    keep: { ...settings.keep, ...(today ?? plan).keep },
  };
  const erasure = {
    dataset,
    column: column.name,
    found,
    deleted: [],
    elsewhere: [...beside, ...(target instanceof LocalTarget ? [] : ON_AWS)],
  };
  if (!yes) return { ...erasure, remaining: await holdersOf(search) };

  if (plans.length === 0) await target.prepare(plan, "auto");
  await addErasure(lake, dataset, column, texts);
  await awaitEarlierRuns(session, target, dataset);
  const holders = await holdersOf(search);
  const deleted = raw ? holders.filter(({ holds }) => holds === "yes") : [];
  // Without its record, a quarantine no longer waits for a replay.
  const records = await readEach(
    deleted.filter(({ zone }) => zone === "quarantine"),
    async ({ key }) =>
      (await lake.quarantine.allVersions(keys.quarantine.run(dataset, key.split("/")[1] ?? ""))).filter(
        (one) => !one.key.includes("/file/"),
      ),
  );
  const files = [...deleted, ...records.flat().map((record) => ({ ...record, zone: "quarantine" as const }))];
  // A stream writes the rejects of what it had taken in only as the first run waits for it.
  const rounds = isStream(plan) && (await StreamLog.open(lake, dataset)).pending.length > 0 ? 2 : 1;
  let run: RunRecord | undefined;
  for (let round = 0; round < rounds && (run?.status ?? "published") === "published"; round++) {
    const request = changeRequest(dataset, { kind: "erase" });
    const doomed: RawDeletions = {
      formatVersion: 1,
      files: files.map(({ zone, key, versionId }) => ({ zone, key, versionId })),
    };
    if (deleted.length > 0) await lake.results.write(keys.results.doomed(request.runId), serialise(doomed));
    run = await target.run(plan, request, stepsTo(watcher, target));
  }
  await scrubWords(lake, dataset, value, target instanceof LocalTarget ? session.home : undefined);
  if (run?.status !== "published") return { ...erasure, remaining: holders, run };
  return { ...erasure, remaining: holders.filter((one) => !deleted.includes(one)), deleted, run };
}
