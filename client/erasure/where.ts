// Reads `--where` as each of a dataset's contracts would.
import { typeName } from "@lakegate/contracts/column-types";
import type { Column } from "@lakegate/contracts/columns";
import { namesOf, readingOf, valuesFor } from "@lakegate/contracts/erasures";
import { isHashable } from "@lakegate/contracts/masks";
import type { Plan } from "@lakegate/contracts/plan";
import { checkKey, hashKeyOf, maskOf } from "@lakegate/functions/masking";
import { readSecret } from "@lakegate/functions/secrets";
import type { ClearValue } from "@lakegate/lake/ledger/erasures";
import { usedPlans } from "@lakegate/lake/ledger/runs";
import { readTable } from "@lakegate/lake/ledger/tables";
import type { Settings } from "@lakegate/lake/settings/settings";
import type { Lake } from "@lakegate/lake/stores/zones";
import { UsageError } from "@lakegate/lake/usage-error";

interface Reading {
  plan: Plan;
  column: Column;
  /** As its table would have it. */
  value: string;
}

const STEPS = {
  trim: (text: string) => text.trim(),
  upper: (text: string) => text.toUpperCase(),
  lower: (text: string) => text.toLowerCase(),
};

function valueIn({ type, normalisers }: Column, given: string): string | undefined {
  if (type.kind === "text") return normalisers.reduce((text, step) => STEPS[step](text), given);
  if (type.kind === "date") return /^\d{4}-\d\d-\d\d$/.test(given) ? given : undefined;
  return isHashable(type) && /^-?\d+$/.test(given) ? String(BigInt(given)) : undefined;
}

/** Gives the reading of the last plan that has one, and the value under all of them. */
export async function readWhere(
  lake: Lake,
  plans: Plan[],
  where: string,
  settings: Settings,
): Promise<Reading & { values: ClearValue[] }> {
  const [, name, given = ""] = /^([^=]+)=(.+)$/s.exec(where) ?? [];
  if (!name) throw new UsageError("--where takes column=value.");
  const latest = plans.at(-1);
  if (!latest) throw new UsageError("That dataset has neither a contract nor a table.");
  const { dataset, columns } = latest;
  const named = plans.flatMap((plan) => plan.columns).findLast((column) => column.name === name);
  if (!named)
    throw new UsageError(
      `${dataset} has no column ${name}. Choose from: ${columns.map((one) => one.name).join(", ")}.`,
    );
  const sought = { values: [{ names: namesOf(named), hashes: [] }] };
  const readings = plans.flatMap((plan) =>
    plan.columns.flatMap((column): Reading[] => {
      const value = valuesFor(sought, namesOf(column)).length > 0 ? valueIn(column, given) : undefined;
      return value === undefined ? [] : [{ plan, column, value }];
    }),
  );
  const last = readings.at(-1);
  if (!last) {
    const type = typeName(named.type);
    throw new UsageError(
      isHashable(named.type)
        ? `That value is no ${type}, as ${name} is. Write it as ${named.type.kind === "date" ? "YYYY-MM-DD" : "digits alone"}.`
        : `${name} is ${type}. Erase by text, a whole number or a date.`,
    );
  }

  const masked = readings.find(({ column }) => column.mask);
  // Rejects and earlier versions can have a mask that no table has. Without its key, nobody can tell whose they are.
  const wasMasked = (await usedPlans(lake, dataset))
    .flatMap((plan) => plan.columns)
    .some((column) => column.mask && valuesFor(sought, namesOf(column)).length > 0);
  const reading = (masked ?? wasMasked) ? readSecret(hashKeyOf(settings)) : undefined;
  const key = await (masked ? reading : reading?.catch(() => undefined));
  const { keyCheck } = await readTable(lake, dataset);
  if (masked && keyCheck && keyCheck !== (await checkKey(masked.plan, settings)))
    throw new UsageError(
      `${dataset} was masked with another key, under which its rows must be looked for. Nothing was changed.`,
    );
  const values = readings.map(({ plan, column, value }) => ({
    ...readingOf(plan, column),
    texts: key === undefined ? [value] : [value, maskOf(key, value)],
  }));
  return { ...last, values };
}
