import { tmpdir } from "node:os";
import { isResourceError, rows, withDuckDB } from "./duckdb";

afterEach(() => delete process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE);

test("in a Lambda, DuckDB keeps below the function's memory", async () => {
  process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE = "1000";
  const limit = await withDuckDB(tmpdir(), (connection) =>
    rows(connection, "SELECT current_setting('memory_limit') AS limit"),
  );
  expect(limit).toEqual([{ limit: "700.0 MiB" }]);
});

test("an aborted signal ends a query, even one that starts later, and the data is not blamed", async () => {
  const endless = "SELECT max(hash(i)) FROM range(1e15::BIGINT) t(i)";
  const error = await withDuckDB(tmpdir(), (connection) => connection.run(endless), AbortSignal.abort()).catch(
    (thrown: Error) => thrown,
  );
  expect({ error, machine: isResourceError(error) }).toMatchObject({ machine: true });
});
