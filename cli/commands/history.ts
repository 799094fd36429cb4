import { history as versions } from "@lakegate/client/changes/history";
import { EXIT } from "../exit";
import { table } from "../output/table";
import { note, print } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

export async function history(dataset: string, options: GlobalOptions): Promise<number> {
  const lines = await versions(await openSession(options), dataset);
  if (lines.length === 0) note(`Nothing of ${dataset} has been published yet.`);
  else if (options.json) await print(lines.map((line) => JSON.stringify(line)));
  else {
    const rows = lines.map(({ batchId, runId, deliveredAt, source, rows, state, by }) => [
      batchId,
      runId,
      deliveredAt.slice(0, 19).replace("T", " "),
      source.replace(/\/[0-9a-f]{64}\//, "/…/"),
      rows,
      by === null ? state : `${state}${state === "current" ? ", loaded again" : ""} by ${by}`,
    ]);
    await print(table(["Batch", "Run", "Delivered (UTC)", "Source", "Rows", "State"], rows));
  }
  return EXIT.ok;
}
