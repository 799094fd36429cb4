// Glue's jobs on this machine.
import type { Settings } from "@lakegate/lake/settings/settings";
import type { GlueJobName } from "@lakegate/stacks/workflows/pipeline";
import { type ClassArchive, classArchive } from "./class-archive";
import { type JobRun, runJob } from "./jobs";
import { pythonFor } from "./python";
import { missingJava, SHORT_JOB, sparkEnvironment } from "./spark";
import type { Workers, WorkerSpec } from "./workers";

type Surroundings = Pick<JobRun, "scratch" | "signal" | "log">;

/** What each Python shell job spends its start on. */
const IMPORTS = {
  ingest_raw: ["lakegate_jobs.ingest.job"],
  load_redshift: ["lakegate_jobs.load.job", "lakegate_jobs.load.duckdb_warehouse"],
};

export function requireSpark(): void {
  const missing = missingJava();
  if (missing !== undefined) throw new Error(missing);
  pythonFor("spark");
}

async function runOnSpark(
  job: Surroundings & Pick<JobRun, "script" | "args">,
  cluster: Settings["spark"],
): Promise<void> {
  // `--engine auto` can choose Spark midway through a run, so Java is looked for here too.
  requireSpark();
  const { scratch } = job;
  const { javaOptions, make }: ClassArchive = cluster ? { javaOptions: [] } : classArchive(scratch);
  const spark = sparkEnvironment({ cluster, scratch, javaOptions: [...SHORT_JOB, ...javaOptions] });
  await runJob({ ...job, ...spark, leavesChildren: !make });
  make?.();
}

/** Gives what runs the job. A Python shell job among the `likely` is started at once, and waits for its arguments. */
export function glueJob(
  name: GlueJobName,
  surroundings: Surroundings,
  cluster: Settings["spark"],
  { workers, likely = [] }: { workers: Workers; likely?: GlueJobName[] },
): (args: string[]) => Promise<void> {
  const job = { ...surroundings, script: `glue-jobs/${name}.py` };
  if (name === "transform") return (args) => runOnSpark({ ...job, args }, cluster);
  const spec = (): WorkerSpec => ({ python: pythonFor("runtime"), imports: IMPORTS[name] });
  if (likely.includes(name)) workers.ready(spec());
  return (args) => {
    // Loaded while the job runs on another core.
    void import("@duckdb/node-api").catch(() => undefined);
    return workers.run(spec(), { ...job, args });
  };
}
