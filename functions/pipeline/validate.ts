import { deliveredName } from "@lakegate/contracts/catalog-tables";
import { fileColumns } from "@lakegate/contracts/key";
import { hasMasks } from "@lakegate/contracts/masks";
import { transformSql } from "@lakegate/contracts/transform/transform";
import { admit, type Admitted } from "@lakegate/door/admit";
import { readEach } from "@lakegate/lake/stores/documents";
import { withDuckDB } from "@lakegate/lake/duckdb";
import { goneFromRaw } from "@lakegate/lake/ledger/raw-files";
import type { RawFile, RunRecord } from "@lakegate/lake/ledger/run-record";
import { firstRunOf, planOf } from "@lakegate/lake/ledger/runs";
import { failure, Stop } from "@lakegate/lake/stop";
import { type Tasks, writeTask } from "@lakegate/lake/ledger/tasks";
import { keys } from "@lakegate/lake/stores/zones";
import { intakeOf } from "../destinations/list";
import { noteDestinations } from "../destinations/sites";
import { erasuresFor } from "../erasure/list";
import { erasuresInFile } from "../erasure/spellings";
import { checkKey, discreetVerdict, discreetWarnings, hashKeyOf } from "../masking";
import { operationOf } from "../operations/list";
import type { Platform } from "../platform";
import { sourceOf } from "../side-tables/rows";
import { step } from "../step";
import { deliveredFile } from "./delivered-file";
import { judgeShape } from "./judgement";
import { parentValues, readParents } from "./parents";

type Input = Omit<Tasks["transform"]["input"], "columns">;

/** An engine reads by key alone, so it is given a copy of a file whose key can get new bytes. */
async function engineInput(
  run: RunRecord,
  file: RawFile,
  { converted, path }: Admitted,
  { lake }: Platform,
): Promise<Input> {
  if (!converted && file.versionId === undefined) return { zone: "raw", key: file.key, uri: lake.raw.uri(file.key) };
  const key = `${keys.validated.run(run.dataset, run.runId)}input.parquet`;
  await lake.validated.upload(key, path, "transient");
  return { zone: "validated", key, uri: lake.validated.uri(key) };
}

function storeViews(
  { dataset, runId }: RunRecord,
  paths: Map<string, string>,
  { lake }: Platform,
): Promise<Tasks["transform"]["views"]> {
  return readEach([...paths], async ([name, path]) => {
    // Spark passes over a file whose name starts with an underscore.
    const key = `${keys.validated.run(dataset, runId)}view${name}.parquet`;
    await lake.validated.upload(key, path, "transient");
    return { name, key, uri: lake.validated.uri(key) };
  });
}

/** Rejects wait in memory, and then on a disk, at some twenty times their size in the file. A Lambda has little of either. */
function mostRejects({ rows, bytes }: Admitted, { settings }: Platform): number | undefined {
  if (!process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE) return undefined;
  return Math.min(5_000_000, Math.ceil((rows * settings.duckdbMaxBytes) / 16 / Math.max(bytes, 1)));
}

/** Judges the file as a whole, and writes the task that an engine will run on its rows. */
export const validate = step("Validate", (run, platform) =>
  withDuckDB(platform.scratch, async (connection, folder) => {
    const { lake } = platform;
    const { runId, dataset, request } = run;
    const plan = await planOf(lake, run);
    const intake = intakeOf(plan);
    if (intake) run.keyCheck = await checkKey(plan, platform.settings);
    if (intake && !request.dryRun) await noteDestinations(lake, plan);
    if (intake) return intake.take(run, plan, platform);
    const first = await firstRunOf(lake, run);
    const { delivery, deliveredAt } = first.request;
    const { file, warnings, ...delivered } = await deliveredFile(first, plan, platform, folder);
    if (first.file && first !== run && first.file.parts !== file.parts)
      throw failure("VALIDATION_FAILURE", `A part beside ${goneFromRaw(file.key)}.`);
    run.file = file;
    run.warnings = warnings;
    const parents = await readParents(lake, plan);
    if (parents.length > 0) run.parents = parents.map(({ prefixes: _, ...version }) => version);
    await operationOf(run).place?.(run, plan, file.content ?? file.sha256, platform);
    // Only now, so that a delivery that these stop has its place when it is sent again.
    run.keyCheck = await checkKey(plan, platform.settings);
    const listed = await erasuresFor(run, plan, lake, !request.dryRun);

    const isLarge = (bytes: number): boolean => bytes > platform.settings.duckdbMaxBytes;
    const wanted = run.outgrewDuckDB ? "spark" : request.engine;
    const forSpark = wanted === "spark" || (wanted === "auto" && isLarge(file.bytes));
    let admitted: Admitted;
    try {
      admitted = await admit(connection, {
        ...delivered,
        plan,
        folder,
        forSpark,
        deliveredAt: new Date(deliveredAt),
      });
      judgeShape(run, plan, { ...admitted, warnings: discreetWarnings(plan, admitted.warnings) });
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      platform.count("ValidationFailed", run);
      if (hasMasks(plan)) run.drift = [];
      throw new Stop(discreetVerdict(plan, error.verdict));
    }
    platform.count("ValidationPassed", run);

    const bySize = isLarge(Math.max(file.bytes, admitted.bytes)) ? "spark" : "duckdb";
    const engine = (run.engine = wanted === "auto" ? bySize : wanted);
    const month = delivery.kind === "monthly" ? delivery.month : undefined;
    const erasures = await erasuresInFile(connection, plan, listed, admitted);
    const { batchId, datasetOrder } = run;
    const facts = { runId, batchId, deliveredAt, month, datasetOrder, erasures, source: sourceOf(first, batchId) };
    const task = await writeTask(lake, "transform", runId, {
      input: { ...(await engineInput(run, file, admitted, platform)), columns: admitted.binding.source.length },
      views: await storeViews(run, await parentValues(lake, plan, parents, { connection, folder }), platform),
      hashKey: hasMasks(plan) ? hashKeyOf(platform.settings) : undefined,
      sql: transformSql(plan, admitted.binding, facts, engine),
      columns: fileColumns(plan).map((column) => column.name),
      published: lake.curated.uri(keys.curated.run(dataset, runId)),
      delivered: lake.curated.uri(keys.curated.run(deliveredName(dataset), runId)),
      mostRejects: mostRejects(admitted, platform),
      rejects: lake.results.uri(keys.results.rejects(runId)),
      warned: lake.results.uri(keys.results.warned(runId)),
    });
    platform.log(runId, "Validate", `${admitted.rows} rows of ${admitted.format}, for ${engine}`);
    return { next: engine, task };
  }),
);
