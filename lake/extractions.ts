// Extraction plans in the artifacts zone. Each is kept under its hash, as several profiles may write one table.
import { createHash } from "node:crypto";
import { EXTRACTION_FORMAT, type ExtractionPlan } from "@lakegate/contracts/extraction/plan";
import { readDocument, requireDocument } from "./documents";
import type { IcebergAddress } from "./iceberg";
import type { ExtractionDelivery, RunRequest } from "./run-record";
import type { Tasks } from "./tasks";
import { keys, type Lake } from "./zones";

export interface StoredExtraction {
  formatVersion: number;
  plan: ExtractionPlan;
  /** The role that its job runs as. */
  role: string;
}

export function extractionHash(plan: ExtractionPlan): string {
  return createHash("sha256").update(JSON.stringify(plan)).digest("hex").slice(0, 16);
}

export const extractionKey = (plan: ExtractionPlan): string => keys.artifacts.profile(plan.name, extractionHash(plan));

export function findExtraction(lake: Lake, dataset: string, hash: string): Promise<StoredExtraction | undefined> {
  return readDocument<StoredExtraction>(lake.artifacts, keys.artifacts.profile(dataset, hash), EXTRACTION_FORMAT);
}

/** On AWS, those that are deployed. Locally, all that were ever run. */
export async function listExtractions(lake: Lake): Promise<ExtractionPlan[]> {
  const plans: ExtractionPlan[] = [];
  for (const { key } of await lake.artifacts.list(keys.artifacts.profiles))
    plans.push((await requireDocument<StoredExtraction>(lake.artifacts, key, EXTRACTION_FORMAT)).plan);
  return plans;
}

export function extractionRequest(runId: string, dataset: string, planHash: string, time: Date): RunRequest {
  const delivery: ExtractionDelivery = { kind: "extraction", planHash };
  return { runId, dataset, delivery, deliveredAt: time.toISOString(), engine: "spark", force: false };
}

/** A profile's own warehouse takes the place of the lake's. */
export function extractionTask(catalog: IcebergAddress, plan: ExtractionPlan): Tasks["extract"] {
  return { catalog: { ...catalog, warehouse: plan.load.warehouse ?? catalog.warehouse }, plan };
}
