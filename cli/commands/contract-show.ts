import { typeName } from "../../contracts/column-types";
import { bindColumns } from "../../contracts/drift";
import type { Layers } from "../../contracts/lakehouse";
import type { Plan } from "../../contracts/plan";
import { nativeKind } from "../../contracts/sql/casts";
import type { Engine } from "../../contracts/sql/dialect";
import { transformSql } from "../../contracts/sql/transform";
import { EXIT } from "../errors";
import { table } from "../output/table";
import { print, printable, printableLines } from "../output/terminal";
import { loadPlan, loadPlans, loadProject } from "../../client/project";
import type { GlobalOptions } from "../../client/session";

function layers({ bronze, silver, gold }: Layers): string[] {
  const names = (columns: { name: string }[]): string =>
    columns.flatMap(({ name }) => (name.startsWith("_") && name !== "_extra" ? [] : [name])).join(", ");
  return table(
    ["Iceberg table", "One row for each", "Columns, besides its lineage"],
    [
      [bronze.table, "row delivered", names(bronze.columns)],
      [silver.table, silver.key.join(", "), names(silver.columns)],
      [gold.table, names(gold.groupBy), names([...gold.groupBy, ...gold.measures])],
    ],
  );
}

function describe(plan: Plan): string[] {
  const columns = plan.columns.map((column) => [
    column.name,
    typeName(column.type),
    column.required ? "required" : "optional",
    [column.name, ...column.aliases].join(", "),
    column.normalisers.join(", "),
  ]);
  return [
    printable(`${plan.dataset} (contract ${plan.contractHash}) ${plan.description}`.trim()),
    printable(
      `Source: ${plan.source.kind === "monthly" ? plan.source.url : `dropped files; new bytes ${plan.source.onNewBytes}`}`,
    ),
    "",
    ...table(["Column", "Cast to", "Presence", "Read from", "Then"], columns),
    "",
    ...table(
      ["Row rule"],
      plan.rowRules.map(({ name }) => [name]),
    ),
    "",
    ...table(
      ["Batch rule", "Severity"],
      plan.batchRules.map(({ name, severity }) => [name, severity]),
    ),
    "",
    ...table(
      ["Drift", "Policy"],
      [
        ["new columns", plan.drift.newColumns],
        ["changed types", plan.drift.changedTypes],
        ["missing required columns", "quarantine"],
      ],
    ),
    "",
    ...(plan.lakehouse ? layers(plan.lakehouse) : [`${plan.table.ddl.redshift};`]),
    "",
  ];
}

/** A run's SQL fits the types of its file. This is for a file whose types are the contract's own. */
function sqlOf(plan: Plan, engine: Engine): string[] {
  const source = plan.columns.map(({ name, type }) => ({ name, kind: nativeKind(type), type: typeName(type) }));
  const run = { runId: "RUN", batchId: "BATCH", deliveredAt: "2024-11-26T00:00:00.000Z", month: "2024-09" };
  const { judged, measures } = transformSql(plan, bindColumns(plan, source), run, engine);
  const rules = measures.map((sql, index) => `-- ${plan.batchRules[index]?.name}\n${sql};\n`);
  return [`-- ${plan.dataset}: casts and row rules, for ${engine}\n${judged};\n`, ...rules].map(printableLines);
}

export async function contractShow(
  dataset: string | undefined,
  options: GlobalOptions & { sql?: Engine },
): Promise<number> {
  const project = await loadProject();
  for (const plan of dataset === undefined ? await loadPlans(project) : [await loadPlan(project, dataset)]) {
    await print(options.json ? JSON.stringify(plan) : options.sql ? sqlOf(plan, options.sql) : describe(plan));
  }
  return EXIT.ok;
}
