import { AthenaNamedQuery } from "@cdktf/provider-aws/lib/athena-named-query";
import { GlueCatalogTable } from "@cdktf/provider-aws/lib/glue-catalog-table";
import { GlueCrawler } from "@cdktf/provider-aws/lib/glue-crawler";
import { GlueDataQualityRuleset } from "@cdktf/provider-aws/lib/glue-data-quality-ruleset";
import { S3Object } from "@cdktf/provider-aws/lib/s3-object";
import { Construct } from "constructs";
import { type CatalogTable, catalogTables } from "@lakegate/contracts/catalog-tables";
import type { ColumnType } from "@lakegate/contracts/column-types";
import { ContractError } from "@lakegate/contracts/contract-error";
import { dqdlRuleset } from "@lakegate/contracts/dqdl";
import type { Plan } from "@lakegate/contracts/plan";
import { redshiftFaults } from "@lakegate/contracts/sql/ddl";
import { isStream } from "@lakegate/contracts/stream";
import { BATCH_PARTITION } from "@lakegate/lake/settings/deployment";
import { serialise } from "@lakegate/lake/stores/documents";
import { keys } from "@lakegate/lake/stores/zones";
import { lakehouseQueries } from "../lakehouse-queries";
import { literal } from "../literal";
import type { Names } from "../names";

function glueType(type: ColumnType): string {
  if (type.kind === "decimal") return `decimal(${type.precision},${type.scale})`;
  return type.kind === "text" ? "string" : type.kind === "integer" ? "int" : type.kind;
}

/** All that AWS knows of one dataset: its plan, its drift policy, its tables, its ruleset and its saved queries. */
export class DatasetResources extends Construct {
  constructor(scope: Construct, id: string, { names, plan }: { names: Names; plan: Plan }) {
    super(scope, id);
    const { dataset } = plan;
    if (plan.columns.some(({ name }) => name === BATCH_PARTITION)) {
      throw new ContractError(
        `${dataset}: column ${BATCH_PARTITION} has the name of the catalog's partition key. Rename it, and put the file's name in meta({ aliases }).`,
      );
    }

    const [fault] = plan.publish.includes("curated") ? redshiftFaults(dataset, plan.columns) : [];
    if (fault) throw new ContractError(fault);

    const planKey = keys.artifacts.plan(dataset);
    const drift = { formatVersion: plan.formatVersion, dataset, ...plan.drift };
    const json = { bucket: names.bucket("artifacts"), contentType: "application/json" };
    new S3Object(this, "plan", { ...json, key: planKey, content: literal(serialise(plan)) });
    new S3Object(this, "drift", {
      ...json,
      key: planKey.replace(/\.json$/, ".drift.json"),
      content: literal(serialise(drift)),
    });

    // The layers themselves are Spark's: Terraform would overwrite the catalog's pointer to their metadata.
    for (const { name, description, sql } of plan.lakehouse ? lakehouseQueries(plan.lakehouse) : []) {
      new AthenaNamedQuery(this, `query-${name}`, {
        name: `${dataset}-${name}`,
        description,
        workgroup: names.prefix,
        database: names.glueDatabase,
        query: literal(sql),
      });
    }

    if (isStream(plan)) this.stream(names, dataset);
    for (const table of catalogTables(plan)) {
      const curated = table.name === dataset;
      const { databaseName, name } = this.table(curated ? "table" : "delivered", names, table);
      // The rules are about typed values, which only the curated table has.
      if (!curated) continue;
      new GlueDataQualityRuleset(this, "ruleset", {
        name: names.of(dataset),
        ruleset: literal(dqdlRuleset(plan)),
        // By reference, as the table must exist first.
        targetTable: { databaseName, tableName: name },
      });
    }
  }

  /** The table is the crawler's. */
  private stream(names: Names, dataset: string): void {
    new GlueCrawler(this, "crawler", {
      name: names.of(dataset),
      role: `arn:aws:iam::${names.account}:role/${names.of("crawler")}`,
      databaseName: names.glueDatabase,
      s3Target: [
        { path: `s3://${names.bucket("curated")}/${keys.curated.stream(dataset)}`, exclusions: ["_*", "_*/**"] },
      ],
      schemaChangePolicy: { updateBehavior: "UPDATE_IN_DATABASE", deleteBehavior: "LOG" },
      // Files written before and after a new column are one table.
      configuration: JSON.stringify({ Version: 1, Grouping: { TableGroupingPolicy: "CombineCompatibleSchemas" } }),
    });
    new AthenaNamedQuery(this, "query-newest", {
      name: `${dataset}-newest`,
      description: "The rows that the stream took last.",
      workgroup: names.prefix,
      database: names.glueDatabase,
      query: `SELECT * FROM "${dataset}" ORDER BY "_run_id" DESC LIMIT 100`,
    });
  }

  private table(id: string, names: Names, table: CatalogTable): GlueCatalogTable {
    return new GlueCatalogTable(this, id, {
      databaseName: names.glueDatabase,
      name: table.name,
      tableType: "EXTERNAL_TABLE",
      parameters: { EXTERNAL: "TRUE", classification: "parquet" },
      partitionKeys: [{ name: BATCH_PARTITION, type: "string" }],
      storageDescriptor: {
        location: `s3://${names.bucket("curated")}/${table.name}/`,
        inputFormat: "org.apache.hadoop.hive.ql.io.parquet.MapredParquetInputFormat",
        outputFormat: "org.apache.hadoop.hive.ql.io.parquet.MapredParquetOutputFormat",
        serDeInfo: { serializationLibrary: "org.apache.hadoop.hive.ql.io.parquet.serde.ParquetHiveSerDe" },
        columns: table.columns.map(({ name, type }) => ({ name, type: glueType(type) })),
      },
    });
  }
}
