import { rmSync } from "node:fs";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import type { Command } from "./measure";

/** A process that does nothing but run this SQL on a new DuckDB file. */
export function bareDuckDB(database: string, sql: string): Command {
  const script =
    'require("@duckdb/node-api").DuckDBInstance.create(process.argv[1]).then(async (db) => {' +
    "const connection = await db.connect(); await connection.run(process.argv[2]); connection.closeSync(); db.closeSync(); })";
  return { argv: ["node", "-e", script, database, sql], before: () => rmSync(database, { force: true }) };
}

/** The whole command, on an empty home. It must publish a run that read `rows` rows. */
export function publishing(home: string, rows: number, args: string[]): Command {
  return {
    argv: ["bin/lakegate", "--target", "local", "--json", ...args],
    env: { LAKEGATE_HOME: home },
    before: () => rmSync(home, { recursive: true, force: true }),
    check(stdout) {
      const run = JSON.parse(stdout) as RunRecord;
      if (run.status !== "published" || run.rows.read !== rows) throw new Error(`Not the run expected: ${stdout}`);
    },
  };
}
