import { writeFileSync } from "node:fs";
import { stringify } from "yaml";
import type { Dataset } from "../../contracts/dataset";
import { dqdlRuleset } from "../../contracts/dqdl";
import { jsonSchema } from "../../contracts/export/json-schema";
import { odcsContract } from "../../contracts/export/odcs";
import { compilePlan, type Plan } from "../../contracts/plan";
import { EXIT } from "../errors";
import { note, print } from "../output/terminal";
import { loadDataset, loadProject } from "../../client/project";

const FORMATS = {
  dqdl: (_, plan) => dqdlRuleset(plan),
  ddl: (_, plan) => `${plan.table.ddl.redshift};`,
  "json-schema": (dataset, plan) => JSON.stringify(jsonSchema(dataset, plan), null, 2),
  odcs: (_, plan) => stringify(odcsContract(plan)),
} satisfies Record<string, (dataset: Dataset, plan: Plan) => string>;

export async function contractExport(
  name: string,
  options: { format: keyof typeof FORMATS; out?: string },
): Promise<number> {
  const dataset = await loadDataset(await loadProject(), name);
  const text = FORMATS[options.format](dataset, compilePlan(dataset)).trimEnd();
  if (options.out === undefined) await print(text);
  else {
    writeFileSync(options.out, `${text}\n`);
    note(`Wrote ${options.out}`);
  }
  return EXIT.ok;
}
