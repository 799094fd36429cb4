// What each handler and job touches. Its role gets this, its logs and its own code, and nothing else.
import { type ExtractionPlan, secretsOf } from "@lakegate/contracts/extraction/plan";
import type { StreamHandlerName } from "@lakegate/lake/streams";
import type { UpkeepHandlerName } from "@lakegate/lake/upkeep";
import type { HandlerName, ReplayHandlerName } from "@lakegate/lake/workflow-state";
import { keys } from "@lakegate/lake/zones";
import { allow, type Grant, type Grants } from "./grants";
import type { SharedEmrJob } from "./workflows/emr";
import type { GlueJobName } from "./workflows/pipeline";

export type PipelineFunction =
  | HandlerName
  | ReplayHandlerName
  | UpkeepHandlerName
  | StreamHandlerName
  | "manifest"
  | "schedule"
  | "interrupted"
  | "landed";

export function functionAccess(may: Grants): Record<PipelineFunction, Grant[]> {
  const publish = [
    may.readWrite("results", "runs/", "batches/"),
    may.read("results", "plans/", "outcomes/load/", "outcomes/lakehouse/", "outcomes/extract/"),
    may.delete("curated"),
    may.delete("validated"),
    may.pointCatalog(),
  ];
  const close = [
    may.readWrite("results", "runs/"),
    may.read("results", "batches/"),
    may.read("raw"),
    may.write("quarantine"),
    may.delete("results", "rejects/"),
    may.delete("curated"),
    may.delete("validated"),
    may.alert(),
  ];
  const recording = [
    may.readWrite("results", "streams/", "runs/", "batches/"),
    may.read("results", "outcomes/stream/"),
    may.delete("validated", keys.validated.streams),
    allow(["glue:StartCrawler"], [may.names.arn("glue", `crawler/${may.names.prefix}-*`)]),
  ];
  const auditing = [may.readWrite("results", "replays/"), may.read("results", "runs/")];
  return {
    open: [
      may.read("artifacts", "plans/", "profiles/"),
      may.readWrite("results", "runs/", "plans/"),
      may.write("results", "tasks/ingest/", "tasks/extract/"),
    ],
    validate: [
      may.readWrite("results", "runs/", "batches/", "contents/", "streams/", "plans/"),
      may.read("results", "outcomes/ingest/", "outcomes/stream/"),
      may.write("results", "tasks/transform/"),
      may.read("raw"),
      may.write("validated"),
      may.pointCatalog(),
    ],
    transform: [
      ...transforming(may),
      may.read("results", "runs/"),
      may.readWrite("results", "rejects/"),
      may.delete("results", "rejects/"),
      may.readWrite("curated"),
      may.delete("curated"),
    ],
    gate: [
      may.readWrite("results", "runs/", "batches/"),
      may.read("results", "plans/", "outcomes/transform/"),
      may.write("results", "tasks/load/", "tasks/lakehouse/", "manifests/"),
      may.list("curated"),
    ],
    publish,
    close,
    interrupted: [...close, ...publish],
    schedule: [may.read("artifacts", "plans/"), may.read("results", "batches/"), may.startRuns()],
    landed: [may.read("artifacts", "plans/"), may.read("raw", "landing/"), may.listVersions("raw"), may.startRuns()],
    manifest: [
      may.read("replay"),
      may.listVersions("replay"),
      may.list("raw"),
      may.listVersions("raw"),
      may.read("quarantine", "*/run.json"),
      may.read("artifacts", "plans/"),
      ...auditing,
      allow(["states:StartExecution"], [may.names.replayMachineArn]),
      allow(["states:DescribeExecution"], [may.names.executionsArn("replay")]),
      may.alert(),
    ],
    awaitStream: recording,
    streamOpen: [
      ...recording,
      ...close,
      may.read("artifacts", "plans/"),
      may.listVersions("raw"),
      may.write("validated", keys.validated.streams),
      may.readWrite("results", "plans/"),
      may.write("results", "tasks/stream/"),
      allow(["states:ListExecutions"], [may.names.arn("states", `stateMachine:${may.names.of("stream")}`)]),
    ],
    streamClose: [...recording, may.read("artifacts", "plans/")],
    replayOpen: auditing,
    replayFile: [may.read("results", "replays/")],
    replayClose: auditing,
    upkeepOpen: [
      may.read("artifacts", "plans/", "profiles/"),
      may.list("results"),
      may.write("results", "tasks/upkeep/"),
    ],
    upkeepClose: [may.read("results", "outcomes/upkeep/")],
  };
}

function transforming(may: Grants): Grant[] {
  return [
    may.read("results", "tasks/transform/"),
    may.write("results", "outcomes/transform/"),
    may.read("raw"),
    may.read("validated"),
  ];
}

export function jobAccess(may: Grants, workgroupArn: string): Record<GlueJobName, Grant[]> {
  return {
    ingest_raw: [
      may.read("results", "tasks/ingest/"),
      may.write("results", "outcomes/ingest/"),
      may.readWrite("raw", "monthly/"),
      may.read("raw", "uploads/"),
    ],
    transform: [...transforming(may), may.sparkOutput("results", "rejects/"), may.sparkOutput("curated")],
    load_redshift: [
      may.read("results", "tasks/load/"),
      may.write("results", "outcomes/load/"),
      may.runSql(workgroupArn),
      allow(["redshift-serverless:GetCredentials"], [workgroupArn]),
    ],
  };
}

/** By their endings, so that a new contract changes no role. */
const LAYERS = ["*_bronze", "*_silver", "*_gold"];

export function emrAccess(may: Grants, profiles: ExtractionPlan[]): Record<SharedEmrJob, Grant[]> {
  return {
    lakehouse: [
      may.read("results", "tasks/lakehouse/"),
      may.sparkOutput("results", "outcomes/lakehouse/"),
      // The gate's files are under each dataset's own name.
      may.read("curated"),
      may.iceberg(LAYERS),
    ],
    stream: [
      may.read("results", "tasks/stream/", "streams/"),
      may.sparkOutput("results", "outcomes/stream/", "checkpoints/", "rejects/"),
      may.sparkOutput("validated", keys.validated.streams),
      may.sparkOutput("curated", keys.curated.streams),
    ],
    upkeep: [
      may.read("results", "tasks/upkeep/"),
      may.sparkOutput("results", "outcomes/upkeep/"),
      may.iceberg(LAYERS),
      ...profiles.map(({ load }) => may.namespace(load.namespace, load.warehouse)),
    ],
  };
}

export function extractionAccess(may: Grants, plan: ExtractionPlan): Grant[] {
  const { source } = plan.extract;
  return [
    may.read("results", "tasks/extract/"),
    may.sparkOutput("results", "outcomes/extract/"),
    may.namespace(plan.load.namespace, plan.load.warehouse),
    ...secretsOf(plan).map((arn) => may.readSecret(arn)),
    source.kind === "files" ? may.readAddress(source.path) : [],
  ];
}

export function copyAccess(may: Grants): Grant[] {
  return [may.read("curated"), may.read("results", "manifests/")];
}

export function qualityAccess(may: Grants): Grant[] {
  const evaluating = ["GetDataQualityRuleset", "GetDataQualityRulesetEvaluationRun", "GetDataQualityResult"];
  return [
    may.catalog("GetDatabase", "GetTable", "GetPartition", "GetPartitions", "BatchGetPartition"),
    // Spark asks after the default database as it starts.
    allow(["glue:GetDatabase"], [may.names.arn("glue", "database/default")]),
    may.read("curated"),
    allow(
      [...evaluating, "PublishDataQuality"].map((action) => `glue:${action}`),
      [may.names.arn("glue", "dataQualityRuleset/*")],
    ),
    // Glue fetches the evaluator from a bucket of its own.
    allow(["s3:GetObject"], ["arn:aws:s3:::aws-glue-*/*"], {
      StringNotEquals: { "aws:ResourceAccount": may.names.account },
    }),
    allow(["cloudwatch:PutMetricData"], ["*"], { StringEquals: { "cloudwatch:namespace": "Glue Data Quality" } }),
    may.glueLogs(),
  ];
}

export function crawlerAccess(may: Grants): Grant[] {
  return [
    may.read("curated", keys.curated.streams),
    may.catalog(
      "GetDatabase",
      "GetTable",
      "GetTables",
      "CreateTable",
      "UpdateTable",
      "GetPartitions",
      "BatchGetPartition",
    ),
    may.glueLogs(),
  ];
}
