// The ledger's list of erased values.
import { randomBytes } from "node:crypto";
import {
  type ErasedValue,
  type Erasures,
  namesOf,
  readingOf,
  saltedHash,
  valuesFor,
} from "@lakegate/contracts/erasures";
import type { Plan } from "@lakegate/contracts/plan";
import { readEach, type Versioned } from "../stores/documents";
import { changeSeries, type Series } from "../stores/series";
import { keys, type Lake } from "../stores/zones";
import { linesOf } from "./run-index";
import { planOf, readRun } from "./runs";

const ERASURES_FORMAT = 2;
type ErasureList = Versioned & Erasures;

/** Before format 3 it did not say how a column read its value. The contracts that the erasures ran under do. */
async function withReadings(lake: Lake, dataset: string, list: ErasureList): Promise<ErasureList> {
  const lines = (await linesOf(lake, dataset)).filter(({ kind, status }) => kind === "erase" && status === "published");
  const plans = await readEach(lines, async ({ runId }) => planOf(lake, await readRun(lake, runId)));
  const readings = plans.flatMap((plan) => plan.columns.map((column) => readingOf(plan, column)));
  const values = list.values.map((value) => ({
    ...value,
    readAs: readings.find(({ names, readAs }) => readAs && valuesFor({ values: [value] }, names).length > 0)?.readAs,
  }));
  return { ...list, values };
}

const seriesOf = (lake: Lake, dataset: string): Series<ErasureList> => ({
  store: lake.results,
  prefix: keys.results.erasures(dataset),
  initial: { formatVersion: ERASURES_FORMAT, salt: "", values: [] },
  upgrade: (list) => withReadings(lake, dataset, list),
});

/** A value goes by every name that its column has had since. */
function withNames(value: ErasedValue, { columns }: Plan): ErasedValue {
  const later = columns.map(namesOf).filter((names) => valuesFor({ values: [value] }, names).length > 0);
  const names = [...new Set([...value.names, ...later.flat()])];
  return names.length > value.names.length ? { ...value, names } : value;
}

/** Given the plan that is `loading`, it stores the list in today's format, and with that plan's names for the columns. */
export async function readErasures(lake: Lake, dataset: string, loading?: Plan): Promise<Erasures | undefined> {
  const { after } = await changeSeries(seriesOf(lake, dataset), (list) => {
    if (!loading) return undefined;
    const values = list.values.map((value) => withNames(value, loading));
    const isNew = list.formatVersion < ERASURES_FORMAT || values.some((value, at) => value !== list.values[at]);
    return isNew ? { values } : undefined;
  });
  return after.values.length > 0 ? { salt: after.salt, values: after.values } : undefined;
}

/** A value as one contract reads it. `texts` are the forms in which the tables can then hold it. */
export type ClearValue = Omit<ErasedValue, "hashes"> & { texts: string[] };

function hashed(values: ClearValue[], salt = randomBytes(16).toString("hex")): Erasures {
  return {
    salt,
    values: values.map(({ texts, ...value }) => ({ ...value, hashes: texts.map((text) => saltedHash(salt, text)) })),
  };
}

/** These values, and each as an earlier contract read it when it was erased before. */
export async function soughtAs(lake: Lake, dataset: string, clear: ClearValue[]): Promise<Erasures> {
  const listed = await readErasures(lake, dataset);
  const { salt, values } = hashed(clear, listed?.salt);
  const isSame = (old: ErasedValue): boolean =>
    valuesFor({ values }, old.names).some(({ hashes }) => hashes.some((hash) => old.hashes.includes(hash)));
  return { salt, values: [...values, ...(listed?.values.filter(isSame) ?? [])] };
}

export async function addErasures(lake: Lake, dataset: string, clear: ClearValue[]): Promise<void> {
  await changeSeries(seriesOf(lake, dataset), (list) => {
    const { salt, values: added } = hashed(clear, list.salt || undefined);
    const values = [...new Map([...list.values, ...added].map((value) => [JSON.stringify(value), value])).values()];
    return values.length > list.values.length ? { salt, values } : undefined;
  });
}

/** A stored file that holds an erased value. */
export interface Holder {
  zone: "raw" | "quarantine";
  key: string;
  versionId?: string;
}

/** The files that an erasure is to delete. There can be too many for an execution's input. */
export interface RawDeletions extends Versioned {
  files: Holder[];
  /** Why the command could not search the stored files. The run then fails with that. */
  fault?: string;
}
