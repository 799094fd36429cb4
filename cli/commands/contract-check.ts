import { type Change, changesBetween, RENAME_IT } from "../../contracts/compatibility";
import type { Plan } from "../../contracts/plan";
import { plansAt, publishedPlans } from "../../client/baselines";
import { EXIT } from "../errors";
import { table } from "../output/table";
import { note, print } from "../output/terminal";
import { loadPlans, loadProject } from "../../client/project";
import { type GlobalOptions, openTarget } from "../../client/session";

/** `allowed` is false for a breaking change without a new version. */
type Finding = Change & { dataset: string; allowed: boolean };

function findings(before: Plan, plans: Plan[]): Finding[] {
  const { dataset } = before;
  const after = plans.find((plan) => plan.dataset === dataset);
  // There is no contract left to carry a version, and the table stays.
  if (!after)
    return [
      { dataset, breaking: true, allowed: true, what: "the contract is removed, so its table gets no more data" },
    ];
  if (after.version < before.version)
    return [
      {
        dataset,
        breaking: true,
        allowed: false,
        what: `the version goes back from ${before.version} to ${after.version}`,
      },
    ];
  return changesBetween(before, after).map((change) => ({
    dataset,
    ...change,
    allowed: !change.breaking || after.version > before.version,
  }));
}

export async function contractCheck(options: GlobalOptions & { against?: string }): Promise<number> {
  const project = await loadProject();
  const plans = await loadPlans(project);
  const baseline =
    options.against === undefined
      ? await publishedPlans(
          (await openTarget(project, options)).lake,
          plans.map(({ dataset }) => dataset),
        )
      : await plansAt(options.against, project);
  const found = baseline.flatMap((before) => findings(before, plans));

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
  const refused = baseline.filter((before) =>
    found.some(({ dataset, allowed }) => dataset === before.dataset && !allowed),
  );
  for (const { dataset, version } of refused)
    note(`${dataset} has a breaking change. Undo it, or set version: ${version + 1} in its contract.`);
  if (found.some(({ what }) => what.endsWith(RENAME_IT)))
    note(
      "Whatever the version, a load into a table that has the column fails until it has a new name, with the old one as an alias.",
    );
  if (found.length === 0)
    note(
      baseline.length > 0
        ? `No change since ${options.against ?? "the last publication"}.`
        : "There is no earlier version to compare with.",
    );
  return refused.length > 0 ? EXIT.usage : EXIT.ok;
}
