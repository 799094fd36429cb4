import { plural } from "@lakegate/client/display";
import { verify as compare } from "@lakegate/client/verify";
import { EXIT } from "../exit";
import { table } from "../output/table";
import { note, print } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

export async function verify(dataset: string | undefined, options: GlobalOptions): Promise<number> {
  const findings = await compare(await openSession(options), dataset);
  if (options.json) await print(findings.map((finding) => JSON.stringify(finding)));
  else if (findings.length > 0) {
    const rows = findings.map((found) => [
      found.table,
      found.batchId,
      found.rows,
      found.ledgerRows ?? "not counted",
      found.problem ?? "ok",
    ]);
    await print(table(["Table", "Batch", "Rows", "Ledger rows", "Check"], rows));
  }
  const wrong = findings.filter(({ ok }) => !ok).length;
  if (wrong > 0) {
    note(
      `The tables and the ledger disagree on ${plural(wrong, "line")}. Unless a run is under way, \`lakegate rebuild\` mends a dataset, and --force loads one batch again.`,
    );
    return EXIT.failed;
  }
  note(findings.length > 0 ? "The tables and the ledger agree." : "No table holds a batch.");
  return EXIT.ok;
}
