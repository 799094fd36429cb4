import { tmpdir } from "node:os";
import { rows, withDuckDB } from "./duckdb";

afterEach(() => delete process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE);

test("in a Lambda, DuckDB keeps below the function's memory", async () => {
  process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE = "1000";
  const limit = await withDuckDB(tmpdir(), (connection) =>
    rows(connection, "SELECT current_setting('memory_limit') AS limit"),
  );
  expect(limit).toEqual([{ limit: "700.0 MiB" }]);
});
