import { setTimeout as sleep } from "node:timers/promises";
import {
  type AthenaClient,
  GetQueryExecutionCommand,
  GetQueryResultsCommand,
  type GetQueryResultsOutput,
  StartQueryExecutionCommand,
} from "@aws-sdk/client-athena";
import type { Deployment } from "@lakegate/lake/settings/deployment";
import { UsageError } from "@lakegate/lake/usage-error";
import type { QueryResult, ResultColumn, Row } from "../target";

function kindOf(type: string): ResultColumn["kind"] {
  if (type === "boolean") return "boolean";
  return /^((tiny|small|big)int|integer|float|real|double|decimal)$/.test(type) ? "number" : "text";
}

/** Gives the type of the statement. */
async function finished(client: AthenaClient, QueryExecutionId: string | undefined): Promise<string | undefined> {
  for (let pause = 100; ; pause = Math.min(pause * 1.5, 2000)) {
    await sleep(pause);
    const { QueryExecution: { Status, StatementType } = {} } = await client.send(
      new GetQueryExecutionCommand({ QueryExecutionId }),
    );
    if (Status?.State === "SUCCEEDED") return StatementType;
    if (Status?.State === "FAILED" || Status?.State === "CANCELLED") {
      const message = `Athena: ${Status.StateChangeReason ?? Status.State}`;
      // Category 2 is a fault in the query.
      throw Status.AthenaError?.ErrorCategory === 2 ? new UsageError(message) : new Error(message);
    }
  }
}

export async function queryAthena(
  client: AthenaClient,
  { prefix, glueDatabase }: Deployment,
  sql: string,
): Promise<QueryResult> {
  // Athena has no read-only login, and could change an Iceberg table behind the pipeline's back.
  if (!/^(\s|\(|--.*\n|\/\*[^]*?\*\/)*(select|with|values|show|describe)\b/i.test(sql)) {
    throw new UsageError("query only reads. Give a SELECT.");
  }
  const { QueryExecutionId } = await client
    .send(
      new StartQueryExecutionCommand({
        QueryString: sql,
        WorkGroup: prefix,
        QueryExecutionContext: { Database: glueDatabase },
      }),
    )
    .catch((error: Error) => {
      throw error.name === "InvalidRequestException" ? new UsageError(`Athena: ${error.message}`) : error;
    });
  const statementType = await finished(client, QueryExecutionId);
  const read = (NextToken?: string): Promise<GetQueryResultsOutput> =>
    client.send(new GetQueryResultsCommand({ QueryExecutionId, NextToken }));
  const first = await read();
  async function* pages(): AsyncIterable<Row[]> {
    for (
      let page: GetQueryResultsOutput | undefined = first;
      page;
      page = page.NextToken ? await read(page.NextToken) : undefined
    ) {
      // A SELECT's first row is its header.
      const rows = (page.ResultSet?.Rows ?? []).slice(page === first && statementType === "DML" ? 1 : 0);
      yield rows.map(({ Data = [] }) => Data.map(({ VarCharValue }) => VarCharValue ?? null));
    }
  }
  const columns = (first.ResultSet?.ResultSetMetadata?.ColumnInfo ?? []).map(({ Name = "", Type = "" }) => ({
    name: Name,
    kind: kindOf(Type),
  }));
  return { columns, pages: pages() };
}
