import { setTimeout as sleep } from "node:timers/promises";
import {
  type DataSource,
  GetDataQualityResultCommand,
  GetDataQualityRulesetEvaluationRunCommand,
  type GlueClient,
  StartDataQualityRulesetEvaluationRunCommand,
} from "@aws-sdk/client-glue";
import { tableRules } from "@lakegate/contracts/dqdl";
import type { Plan } from "@lakegate/contracts/plan";
import { referencesOf } from "@lakegate/contracts/references";
import type { Deployment } from "@lakegate/lake/settings/deployment";
import type { QualityResult } from "../target";

const bare = (rule: string): string => rule.replace(/[\s()]/g, "");

/** Has Glue Data Quality evaluate a dataset's deployed ruleset on its catalog table. */
export async function evaluateOnGlue(client: GlueClient, deployment: Deployment, plan: Plan): Promise<QualityResult[]> {
  const parents = referencesOf(plan.columns).map(({ dataset }): [string, DataSource] => [
    dataset,
    { GlueTable: { DatabaseName: deployment.glueDatabase, TableName: dataset } },
  ]);
  const { RunId } = await client.send(
    new StartDataQualityRulesetEvaluationRunCommand({
      DataSource: { GlueTable: { DatabaseName: deployment.glueDatabase, TableName: plan.dataset } },
      AdditionalDataSources: parents.length > 0 ? Object.fromEntries(parents) : undefined,
      RulesetNames: [`${deployment.prefix}-${plan.dataset}`],
      Role: deployment.qualityRoleArn,
      NumberOfWorkers: 2,
      Timeout: 60,
      AdditionalRunOptions: { CloudWatchMetricsEnabled: false },
    }),
  );
  for (let pause = 500; ; pause = Math.min(pause * 1.5, 10_000)) {
    const {
      Status,
      ErrorString,
      ResultIds = [],
    } = await client.send(new GetDataQualityRulesetEvaluationRunCommand({ RunId }));
    if (["FAILED", "STOPPED", "TIMEOUT"].includes(Status ?? "")) {
      throw new Error(`Glue Data Quality run ${RunId} ended as ${Status}: ${ErrorString ?? "no reason given"}`);
    }
    if (Status !== "SUCCEEDED") {
      await sleep(pause);
      continue;
    }
    const { RuleResults = [] } = await client.send(new GetDataQualityResultCommand({ ResultId: ResultIds[0] }));
    if (RuleResults.length === 0) throw new Error(`Glue Data Quality run ${RunId} evaluated no rule.`);
    const rules = tableRules(plan);
    return RuleResults.map(({ Name = "", Description = Name, Result, EvaluationMessage = "" }) => {
      // Glue rewrites a rule as it describes it. One that is not recognised keeps Glue's words, and counts as hard.
      const { name = Description, severity = "hard" } =
        rules.find(({ dqdl }) => bare(dqdl) === bare(Description)) ?? {};
      return { name, severity, passed: Result === "PASS", measured: EvaluationMessage };
    });
  }
}
