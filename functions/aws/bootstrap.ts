// Prepares the warehouse at each apply. This is the only use of the admin's login.
import { setTimeout as sleep } from "node:timers/promises";
import { RedshiftDataClient } from "@aws-sdk/client-redshift-data";
import { CATALOG_SCHEMA, namespaceSchema } from "@lakegate/contracts/catalog-tables";
import { BATCH_ID, BATCHES_TABLE, LOCK_TABLE, RUN_ID, warehouseType } from "@lakegate/contracts/sql/ddl";
import { quoteName, quoteText } from "@lakegate/contracts/sql/dialect";
import { queryRedshift, RedshiftError, transactRedshift } from "@lakegate/lake/aws/data-api";

export interface BootstrapEvent {
  workgroup: string;
  database: string;
  secretArn: string;
  loaderRoleName: string;
  /** The role that Redshift reads files as, and the Glue databases that readers are to see. */
  catalog?: { role: string; database: string; namespaces: string[] };
}

/** Just after an apply, the workgroup may still be starting and the role's policy still spreading through IAM. */
const NOT_READY = /not authorized|not available|AccessDenied|DatabaseConnection|InternalServer|Throttling/i;
const PAUSES_SECONDS = [2, 4, 8, 16, 30, 30];

function statements(database: string, loader: string): string[] {
  const [batchId, runId] = [BATCH_ID, RUN_ID].map(({ type }) => warehouseType(type, "redshift"));
  return [
    "CREATE SCHEMA IF NOT EXISTS lakegate",
    `CREATE TABLE IF NOT EXISTS ${LOCK_TABLE} (run_id ${runId})`,
    `INSERT INTO ${LOCK_TABLE} SELECT CAST('none' AS ${runId}) WHERE NOT EXISTS (SELECT 1 FROM ${LOCK_TABLE})`,
    `CREATE TABLE IF NOT EXISTS ${BATCHES_TABLE} ` +
      `(dataset VARCHAR(127), batch_id ${batchId}, run_id ${runId}, run_order VARCHAR(256))`,
    // Otherwise any reader could take a dataset's name before its first load.
    "REVOKE CREATE ON SCHEMA public FROM PUBLIC",
    // PUBLIC is whoever IAM lets log in to the workgroup. The loader opens each table that it makes to them.
    "GRANT USAGE ON SCHEMA public, lakegate TO PUBLIC",
    `GRANT SELECT ON ${BATCHES_TABLE} TO PUBLIC`,
    `GRANT CREATE ON SCHEMA public TO ${loader}`,
    `GRANT TEMP ON DATABASE ${quoteName(database)} TO ${loader}`,
    `GRANT SELECT, UPDATE, DELETE ON ${LOCK_TABLE} TO ${loader}`,
    `GRANT SELECT, INSERT, DELETE ON ${BATCHES_TABLE} TO ${loader}`,
  ];
}

function catalogStatements({ catalog }: BootstrapEvent, loader: string): string[] {
  if (!catalog) return [];
  const role = quoteText(catalog.role);
  const schemas = [
    [CATALOG_SCHEMA, catalog.database],
    ...catalog.namespaces.map((name) => [namespaceSchema(name), name]),
  ];
  return [
    // The role can write a keyed table's files, so no reader may name it.
    "REVOKE ASSUMEROLE ON ALL FROM PUBLIC FOR ALL",
    `GRANT ASSUMEROLE ON ${role} TO ${loader} FOR COPY, UNLOAD`,
    ...schemas.flatMap(([schema = "", database = ""]) => [
      `CREATE EXTERNAL SCHEMA IF NOT EXISTS ${quoteName(schema)} FROM DATA CATALOG DATABASE ${quoteText(database)} IAM_ROLE ${role}`,
      `GRANT USAGE ON SCHEMA ${quoteName(schema)} TO PUBLIC`,
    ]),
  ];
}

async function prepare(client: RedshiftDataClient, admin: BootstrapEvent, loader: string): Promise<void> {
  try {
    // Redshift would make this user at its first login, which is too late to grant it anything.
    await queryRedshift(client, admin, `CREATE USER ${loader} PASSWORD DISABLE`);
  } catch (error) {
    if (!(error instanceof RedshiftError && error.message.includes("already exists"))) throw error;
  }
  await transactRedshift(client, admin, statements(admin.database, loader));
  for (const sql of catalogStatements(admin, loader)) await queryRedshift(client, admin, sql);
}

export async function bootstrap(event: BootstrapEvent): Promise<{ loader: string }> {
  const missing = (["workgroup", "database", "secretArn", "loaderRoleName"] as const).filter((key) => !event[key]);
  if (missing.length > 0) throw new Error(`The bootstrap event lacks ${missing.join(", ")}.`);
  const loader = `IAMR:${event.loaderRoleName}`;
  const client = new RedshiftDataClient({});
  try {
    for (let attempt = 0; ; attempt++) {
      try {
        await prepare(client, event, quoteName(loader));
        return { loader };
      } catch (error) {
        const pause = PAUSES_SECONDS[attempt];
        if (pause === undefined || !NOT_READY.test(String(error))) throw error;
        await sleep(pause * 1000);
      }
    }
  } finally {
    client.destroy();
  }
}
