import { UsageError } from "@lakegate/client/display";
import { query as runQuery } from "@lakegate/client/query";
import { EXIT } from "../exit";
import { printResult } from "../output/result";
import { type GlobalOptions, openSession } from "../session";

export async function query(sql: string, options: GlobalOptions & { csv?: boolean }): Promise<number> {
  if (options.csv && options.json) throw new UsageError("Choose one of --csv and --json.");
  const format = options.json ? "json" : options.csv ? "csv" : "table";
  await runQuery(await openSession(options), sql, (result) => printResult(result, format));
  return EXIT.ok;
}
