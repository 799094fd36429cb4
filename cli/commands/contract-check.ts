import { checkContracts, type Finding } from "@lakegate/client/contracts/check";
import { EXIT } from "../exit";
import { table } from "../output/table";
import { note, print } from "../output/terminal";
import { type GlobalOptions, openSession } from "../session";

export async function contractCheck(options: GlobalOptions & { against?: string }): Promise<number> {
  const { compared, found, refused, retyped } = await checkContracts(await openSession(options), options.against);
  const verdict = ({ breaking, allowed }: Finding): string =>
    !breaking ? "safe" : allowed ? "breaking, declared" : "BREAKING";
  if (options.json) await print(found.map((finding) => JSON.stringify(finding)));
  else if (found.length > 0)
    await print(
      table(
        ["Dataset", "Change is", "What"],
        found.map((one) => [one.dataset, verdict(one), one.what]),
      ),
    );
  for (const { dataset, version } of refused)
    note(`${dataset} has a breaking change. Undo it, or set version: ${version + 1} in its contract.`);
  if (retyped)
    note(
      "Whatever the version, a load into a table that has the column fails until it has a new name, with the old one as an alias.",
    );
  if (found.length === 0)
    note(
      compared > 0
        ? `No change since ${options.against ?? "the last publication"}.`
        : "There is no earlier version to compare with.",
    );
  return refused.length > 0 ? EXIT.usage : EXIT.ok;
}
