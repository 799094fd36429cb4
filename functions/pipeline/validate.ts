import { deliveredName } from "../../contracts/catalog-tables";
import type { Plan } from "../../contracts/plan";
import { transformSql } from "../../contracts/sql/transform";
import { isStream } from "../../contracts/stream";
import { readBatch } from "../../lake/batches";
import { withDuckDB } from "../../lake/duckdb";
import type { RawFile, RunRecord } from "../../lake/run-record";
import { planOf } from "../../lake/runs";
import { type Tasks, writeTask } from "../../lake/tasks";
import { keys } from "../../lake/zones";
import { claimContent } from "./content-claim";
import { batchIdOf, deliveredFile } from "./delivered-file";
import { admit, type Admitted } from "../../door/admit";
import { skipDuplicate } from "./identity";
import type { Platform } from "../platform";
import { quarantine, step, Stop } from "../step";
import { joinStream } from "../stream/single-file";

type Input = Omit<Tasks["transform"]["input"], "columns">;

/** An engine reads by key alone, so it is given a copy of a file whose key can get new bytes. */
async function engineInput(
  run: RunRecord,
  file: RawFile,
  { staged, path }: Admitted,
  { lake }: Platform,
): Promise<Input> {
  if (!staged && file.versionId === undefined) return { zone: "raw", key: file.key, uri: lake.raw.uri(file.key) };
  const key = `${keys.validated.run(run.dataset, run.runId)}input.parquet`;
  await lake.validated.upload(key, path);
  return { zone: "validated", key, uri: lake.validated.uri(key) };
}

function note(run: RunRecord, plan: Plan, { binding, rows, warnings }: Admitted): void {
  run.drift = binding.drift;
  if (binding.refusal) throw quarantine(binding.refusal.reason, binding.refusal.message);
  if (rows === 0) throw quarantine("EMPTY_FILE", "The file has columns, but no rows.");
  run.rows.read = rows;
  const added = binding.drift.filter(({ kind }) => kind === "new_column").map(({ column }) => column);
  run.warnings = [
    ...run.warnings,
    ...warnings,
    ...binding.drift
      .filter(({ kind }) => kind === "missing_column")
      .map(({ column, detail }) => `${column} is ${detail}.`),
    ...(plan.drift.newColumns === "keep" && added.length > 0
      ? [`New columns are kept in _extra: ${added.join(", ")}.`]
      : []),
  ];
}

/** Judges the file as a whole, and writes the task that an engine will run on its rows. */
export const validate = step("Validate", (run, platform) =>
  withDuckDB(platform.scratch, async (connection, folder) => {
    const { lake } = platform;
    const { runId, dataset, request } = run;
    const plan = await planOf(lake, run);
    if (isStream(plan)) return joinStream(run, plan, platform);
    const { file, path } = await deliveredFile(run, platform, folder);
    run.file = file;
    run.batchId = batchIdOf(run, plan, file.sha256);
    const own = run.batchId;
    Object.assign(run, await claimContent(run, file.sha256, lake));
    run.warnings = [];
    if (run.batchId !== own) {
      const stale = (await readBatch(lake, dataset, own)).published
        ? ` The earlier rows of ${own} stay as they are.`
        : "";
      run.warnings.push(`These bytes also came as ${run.batchId}, and their rows belong to that batch alone.${stale}`);
    }
    if (!request.force) await skipDuplicate(run, platform);

    let admitted: Admitted;
    try {
      admitted = await admit(connection, { path, name: file.key, plan, folder });
      note(run, plan, admitted);
    } catch (error) {
      if (error instanceof Stop) platform.count("ValidationFailed", run);
      throw error;
    }
    platform.count("ValidationPassed", run);

    const bySize = Math.max(file.bytes, admitted.bytes) > platform.settings.duckdbMaxBytes ? "spark" : "duckdb";
    const engine = (run.engine = request.engine === "auto" ? bySize : request.engine);
    const month = request.delivery.kind === "monthly" ? request.delivery.month : undefined;
    const facts = { runId, batchId: run.batchId, deliveredAt: request.deliveredAt, month };
    const task = await writeTask(lake, "transform", runId, {
      input: { ...(await engineInput(run, file, admitted, platform)), columns: admitted.binding.source.length },
      sql: transformSql(plan, admitted.binding, facts, engine),
      columns: plan.table.columns.map((column) => column.name),
      published: lake.curated.uri(keys.curated.run(dataset, runId)),
      delivered: lake.curated.uri(keys.curated.run(deliveredName(dataset), runId)),
      rejects: lake.results.uri(keys.results.rejects(runId)),
    });
    platform.log(runId, "Validate", `${admitted.rows} rows of ${admitted.format}, for ${engine}`);
    return { next: engine, task };
  }),
);
