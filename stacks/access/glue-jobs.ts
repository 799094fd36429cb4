// What each Glue job touches. Its role gets this, its logs and its own code, and nothing else.
import type { Settings } from "@lakegate/lake/settings/settings";
import { allow, type Grant, type Grants } from "../grants";
import type { GlueJobName } from "../workflows/pipeline";

/** For either engine. */
export function transforming(may: Grants): Grant[] {
  return [
    may.read("results", "tasks/transform/"),
    may.write("results", "outcomes/transform/"),
    may.read("raw"),
    may.read("validated"),
  ];
}

export function jobAccess(may: Grants, workgroupArn: string, settings: Settings): Record<GlueJobName, Grant[]> {
  return {
    ingest_raw: [
      may.read("results", "tasks/ingest/"),
      may.write("results", "outcomes/ingest/"),
      may.readWrite("raw", "monthly/"),
      may.read("raw", "uploads/"),
    ],
    transform: [
      ...transforming(may),
      may.readHashKey(settings),
      may.sparkOutput("results", "rejects/"),
      may.sparkOutput("curated"),
    ],
    load_redshift: [
      may.read("results", "tasks/load/"),
      may.write("results", "outcomes/load/"),
      may.runSql(workgroupArn),
      allow(["redshift-serverless:GetCredentials"], [workgroupArn]),
    ],
  };
}
