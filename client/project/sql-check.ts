import { tmpdir } from "node:os";
import { ContractError } from "@lakegate/contracts/contract-error";
import type { CustomSql, Dataset } from "@lakegate/contracts/dataset";
import type { Plan } from "@lakegate/contracts/plan";
import { customSql, pastComment } from "@lakegate/contracts/row-rules";
import { createTableSql } from "@lakegate/contracts/sql/ddl";
import { withDuckDB } from "@lakegate/lake/duckdb";

const forDuckDB = (sql: CustomSql): string => pastComment(customSql(sql, "duckdb"));

/** Tries a contract's own SQL on an empty table, so that a slip in it stops the command rather than a run. */
export async function checkCustomSql(dataset: Dataset, plan: Plan): Promise<void> {
  const trials = [
    ...[...dataset.rowRules, ...(dataset.deleteWhen ? [{ name: "deleteWhen", sql: dataset.deleteWhen }] : [])].map(
      ({ name, sql }) => ({
        name,
        query: `SELECT (${forDuckDB(sql)}) FROM published WHERE (${forDuckDB(sql)})`,
        needs: /^BOOLEAN$/,
        fault: "it must be true or false",
      }),
    ),
    ...dataset.batchRules
      .filter((rule) => rule.rule === "sql")
      .map(({ name, sql }) => ({
        name,
        query: `SELECT (${forDuckDB(sql)})`,
        needs: /INT|DOUBLE|FLOAT|DECIMAL/,
        fault: "it must give one number",
      })),
  ];
  if (trials.length === 0) return;
  await withDuckDB(tmpdir(), async (connection) => {
    await connection.run(createTableSql("published", plan.columns, "duckdb"));
    await connection.run(
      "CREATE VIEW rejected AS FROM published; CREATE VIEW delivery AS SELECT now()::TIMESTAMP AS delivered_at",
    );
    for (const { name, query, needs, fault } of trials) {
      const complaint = await connection.run(query).then(
        (result) => (needs.test(result.columnType(0).toString()) ? undefined : fault),
        (error: Error) => error.message.split("\n\nLINE")[0]?.replaceAll("\n", " "),
      );
      if (complaint) throw new ContractError(`${plan.dataset}: the SQL of the rule "${name}" is wrong: ${complaint}`);
    }
  });
}
