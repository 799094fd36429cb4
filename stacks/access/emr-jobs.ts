// What each EMR job touches. Its role gets this, its logs and its own code, and nothing else.
import { type ExtractionPlan, hasContract, secretsOf } from "@lakegate/contracts/extraction/plan";
import type { Settings } from "@lakegate/lake/settings/settings";
import { keys } from "@lakegate/lake/stores/zones";
import type { Grant, Grants } from "../grants";
import type { SharedEmrJob } from "../workflows/emr";

/** By their endings, so that a new contract changes no role. */
const LAYERS = ["*_bronze", "*_silver", "*_gold"];

export function emrAccess(may: Grants, profiles: ExtractionPlan[], settings: Settings): Record<SharedEmrJob, Grant[]> {
  return {
    lakehouse: [
      may.read("results", "tasks/lakehouse/"),
      may.sparkOutput("results", "outcomes/lakehouse/"),
      // The gate's files are under each dataset's own name.
      may.read("curated"),
      may.iceberg(LAYERS, "DeleteTable"),
    ],
    stream: [
      may.readHashKey(settings),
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
    may.sparkOutput("results", "outcomes/extract/", ...(hasContract(plan) ? ["rejects/"] : [])),
    may.namespace(plan.load.namespace, plan.load.warehouse),
    ...secretsOf(plan).map((arn) => may.readSecret(arn)),
    source.kind === "files" ? may.readAddress(source.path) : [],
  ];
}
