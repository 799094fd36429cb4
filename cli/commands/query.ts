import { EXIT, UsageError } from "../errors";
import { printResult } from "../output/result";
import { loadProject } from "../../client/project";
import { type GlobalOptions, openTarget } from "../../client/session";

export async function query(sql: string, options: GlobalOptions & { csv?: boolean }): Promise<number> {
  if (options.csv && options.json) throw new UsageError("Choose one of --csv and --json.");
  if (sql.trim() === "") throw new UsageError('The query is empty. Try: lakegate query "SELECT 1"');
  const target = await openTarget(await loadProject(), options);
  await target.query(sql, (result) => printResult(result, options.json ? "json" : options.csv ? "csv" : "table"));
  return EXIT.ok;
}
