// Reads tables on AWS: through Redshift, or through Athena when a query names a table that only the catalog has.
import { AthenaClient } from "@aws-sdk/client-athena";
import { GlueClient, paginateGetPartitions, paginateGetTables } from "@aws-sdk/client-glue";
import { RedshiftDataClient } from "@aws-sdk/client-redshift-data";
import { CATALOG_SCHEMA } from "@lakegate/contracts/catalog-tables";
import { isInWarehouse } from "@lakegate/functions/destinations/list";
import { queryRedshift } from "@lakegate/lake/aws/data-api";
import type { Deployment } from "@lakegate/lake/settings/deployment";
import { extractedTables } from "@lakegate/lake/ledger/extractions";
import { findPlan } from "@lakegate/lake/ledger/plans";
import { UsageError } from "@lakegate/lake/usage-error";
import type { Lake } from "@lakegate/lake/stores/zones";
import { namesIn } from "../sql-words";
import { allRows, type QueryResult, type ResultColumn } from "../target";
import { queryAthena } from "./athena";

function kindOf(type: string): ResultColumn["kind"] {
  if (type === "bool") return "boolean";
  return /^(int\d|float\d|numeric|decimal)$/.test(type) ? "number" : "text";
}

export class AwsTables {
  constructor(
    private readonly config: { region: string },
    private readonly deployment: Deployment,
    private readonly lake: Lake,
  ) {}

  async query(sql: string): Promise<QueryResult> {
    const named = namesIn(sql);
    // Only Redshift has this schema, and both kinds of table.
    if ([...named].some((name) => name.startsWith(`${CATALOG_SCHEMA}.`) || name.startsWith("public.")))
      return this.redshift(sql);
    const extracted = (await extractedTables(this.lake)).some((name) => named.has(name));
    if (!extracted && (await this.catalogOnly((name) => named.has(name))).length === 0) return this.redshift(sql);
    return queryAthena(new AthenaClient(this.config), this.deployment, sql);
  }

  async names(): Promise<string[]> {
    const sql = "SELECT CAST(tablename AS VARCHAR(128)) FROM pg_tables WHERE schemaname = 'public'";
    const inWarehouse = (await allRows(await this.redshift(sql))).map(([name]) => name ?? "");
    return [...inWarehouse, ...(await this.catalogOnly(() => true))];
  }

  async pointers(TableName: string): Promise<Map<string, string>> {
    const found = new Map<string, string>();
    const pages = paginateGetPartitions(
      { client: new GlueClient(this.config) },
      { DatabaseName: this.deployment.glueDatabase, TableName },
    );
    try {
      for await (const { Partitions = [] } of pages)
        for (const { Values: [slug = ""] = [], StorageDescriptor } of Partitions)
          found.set(slug, StorageDescriptor?.Location ?? "");
    } catch (error) {
      // An apply removes a table that the contract no longer names.
      if ((error as Error).name !== "EntityNotFoundException") throw error;
    }
    return found;
  }

  private async redshift(sql: string): Promise<QueryResult> {
    const { columns, pages } = await queryRedshift(
      new RedshiftDataClient(this.config),
      this.deployment.warehouse,
      sql,
    ).catch((error: Error) => {
      throw error.name === "RedshiftError" ? new UsageError(error.message) : error;
    });
    return { columns: columns.map(({ name, typeName }) => ({ name, kind: kindOf(typeName) })), pages };
  }

  private async catalogOnly(wanted: (name: string) => boolean): Promise<string[]> {
    const names: string[] = [];
    const client = new GlueClient(this.config);
    for await (const { TableList = [] } of paginateGetTables(
      { client },
      { DatabaseName: this.deployment.glueDatabase },
    )) {
      for (const name of TableList.map(({ Name = "" }) => Name).filter(wanted)) {
        const plan = await findPlan(this.lake, name);
        if (!plan || !isInWarehouse(plan)) names.push(name);
      }
    }
    return names;
  }
}
