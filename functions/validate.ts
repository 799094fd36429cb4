import { bindColumns } from "../contracts/drift";
import { transformSql } from "../contracts/sql/transform";
import { withDuckDB } from "../lake/duckdb";
import { planOf } from "../lake/runs";
import { writeTask } from "../lake/tasks";
import { keys } from "../lake/zones";
import { describeParquet } from "./door/parquet";
import { skipDuplicate } from "./identity";
import { quarantine, resultOf, step } from "./step";

/** Judges the file as a whole, and writes the task that an engine will run on its rows. */
export const validate = step("Validate", async (run, platform) => {
  const { lake } = platform;
  const { runId, dataset, batchId, request } = run;
  const plan = await planOf(lake, run);
  const { name, ...content } = await resultOf("ingest", run, platform);
  const key = `${keys.raw.month(dataset, request.delivery.month)}${content.sha256}/${name}`;
  run.file = { key, ...content };
  if (!request.force) await skipDuplicate(run, plan, platform);

  const file = await withDuckDB(platform.scratch, async (connection, folder) =>
    describeParquet(connection, await lake.raw.fetch(key, folder)),
  );
  const binding = bindColumns(plan, file.columns);
  run.drift = binding.drift;
  if (binding.refusal) throw quarantine(binding.refusal.reason, binding.refusal.message);
  if (file.rows === 0) throw quarantine("EMPTY_FILE", "The file has columns, but no rows.");
  run.rows.read = file.rows;
  run.warnings = binding.drift
    .filter(({ kind }) => kind === "missing_column")
    .map(({ column, detail }) => `${column} is ${detail}.`);

  const bySize = content.bytes > platform.settings.duckdbMaxBytes ? "spark" : "duckdb";
  run.engine = request.engine === "auto" ? bySize : request.engine;
  const facts = { runId, batchId, deliveredAt: request.deliveredAt, month: request.delivery.month };
  const task = await writeTask(lake, "transform", runId, {
    input: { zone: "raw", key, uri: lake.raw.uri(key), columns: file.columns.length },
    sql: transformSql(plan, binding, facts, run.engine),
    columns: plan.table.columns.map((column) => column.name),
    published: lake.curated.uri(keys.curated.run(dataset, runId)),
    rejects: lake.results.uri(keys.results.rejects(runId)),
  });
  platform.log(runId, "Validate", `${file.rows} rows in ${file.columns.length} columns, for ${run.engine}`);
  return { next: run.engine, task };
});
