import { quality as evaluate } from "@lakegate/client/quality";
import { EXIT } from "../exit";
import { table } from "../output/table";
import { note, print } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

export async function quality(dataset: string, options: GlobalOptions): Promise<number> {
  const { results, unchecked } = await evaluate(await openSession(options), dataset);
  const rows = results.map(({ name, severity, passed, measured }) => [
    name,
    severity,
    passed ? "holds" : "broken",
    measured,
  ]);
  await print(
    options.json
      ? results.map((result) => JSON.stringify(result))
      : table(["Rule", "Severity", "Result", "Measured"], rows),
  );
  for (const why of new Set(unchecked.map((rule) => rule.why))) {
    note(
      `Checked at the gate only (${why}): ${unchecked.flatMap((rule) => (rule.why === why ? [rule.name] : [])).join("; ")}`,
    );
  }
  return results.some(({ passed, severity }) => !passed && severity === "hard") ? EXIT.failed : EXIT.ok;
}
