// Redshift's Data API: a statement is submitted, watched until it ends, and read page by page.
import { setTimeout as sleep } from "node:timers/promises";
import {
  BatchExecuteStatementCommand,
  DescribeStatementCommand,
  type DescribeStatementResponse,
  ExecuteStatementCommand,
  type Field,
  GetStatementResultCommand,
  type GetStatementResultResponse,
  type RedshiftDataClient,
} from "@aws-sdk/client-redshift-data";

/** Without a secret, the database user is the caller's own IAM identity. */
export interface RedshiftLogin {
  workgroup: string;
  database: string;
  secretArn?: string;
}

export interface RedshiftResult {
  columns: { name: string; typeName: string }[];
  pages: AsyncIterable<(string | null)[][]>;
}

/** Redshift refused the SQL, in these words. */
export class RedshiftError extends Error {
  override name = "RedshiftError";
}

const address = (login: RedshiftLogin): { WorkgroupName: string; Database: string; SecretArn?: string } => ({
  WorkgroupName: login.workgroup,
  Database: login.database,
  SecretArn: login.secretArn,
});

async function finished(client: RedshiftDataClient, Id: string | undefined): Promise<DescribeStatementResponse> {
  for (let pause = 25; ; pause = Math.min(pause * 1.5, 1000)) {
    await sleep(pause);
    const statement = await client.send(new DescribeStatementCommand({ Id }));
    if (statement.Status === "FINISHED") return statement;
    if (statement.Status === "FAILED" || statement.Status === "ABORTED") {
      // A batch's own error may only say which of its statements failed.
      const cause = statement.SubStatements?.find(({ Status }) => Status === "FAILED")?.Error;
      throw new RedshiftError(cause || statement.Error || `Statement ${Id} ended as ${statement.Status}.`);
    }
  }
}

function textOf(field: Field): string | null {
  if (field.blobValue) return Buffer.from(field.blobValue).toString("hex");
  const value = field.stringValue ?? field.longValue ?? field.doubleValue ?? field.booleanValue;
  return value === undefined ? null : String(value);
}

/** Runs one statement. One that gives no result has no columns and no pages. */
export async function queryRedshift(
  client: RedshiftDataClient,
  login: RedshiftLogin,
  sql: string,
): Promise<RedshiftResult> {
  const { Id } = await client.send(new ExecuteStatementCommand({ ...address(login), Sql: sql }));
  const read = (NextToken?: string): Promise<GetStatementResultResponse> =>
    client.send(new GetStatementResultCommand({ Id, NextToken }));
  const first = (await finished(client, Id)).HasResultSet ? await read() : undefined;
  async function* pages(): AsyncGenerator<(string | null)[][]> {
    for (let page = first; page; page = page.NextToken ? await read(page.NextToken) : undefined) {
      yield (page.Records ?? []).map((record) => record.map(textOf));
    }
  }
  const columns = (first?.ColumnMetadata ?? []).map(({ label, name, typeName }) => ({
    name: label ?? name ?? "",
    typeName: typeName ?? "",
  }));
  return { columns, pages: { [Symbol.asyncIterator]: pages } };
}

/** Runs up to 40 statements as one transaction. */
export async function transactRedshift(
  client: RedshiftDataClient,
  login: RedshiftLogin,
  statements: string[],
): Promise<void> {
  const { Id } = await client.send(new BatchExecuteStatementCommand({ ...address(login), Sqls: statements }));
  await finished(client, Id);
}
