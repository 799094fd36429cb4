// The ledger's list of erased values.
import { randomBytes } from "node:crypto";
import type { Column } from "@lakegate/contracts/columns";
import { type Erasures, namesOf, saltedHash } from "@lakegate/contracts/erasures";
import type { Versioned } from "../stores/documents";
import { changeSeries, readSeries, type Series } from "../stores/series";
import { keys, type Lake } from "../stores/zones";

type ErasureList = Versioned & Erasures;

const seriesOf = (lake: Lake, dataset: string): Series<ErasureList> => ({
  store: lake.results,
  prefix: keys.results.erasures(dataset),
  initial: { formatVersion: 1, salt: "", values: [] },
});

export async function readErasures(lake: Lake, dataset: string): Promise<Erasures | undefined> {
  const { salt, values } = await readSeries(seriesOf(lake, dataset));
  return values.length > 0 ? { salt, values } : undefined;
}

/** `texts` are the forms in which the tables can hold the value. */
export function erasureOf(column: Column, texts: string[], salt = randomBytes(16).toString("hex")): Erasures {
  return {
    salt,
    values: [
      { names: namesOf(column), normalisers: column.normalisers, hashes: texts.map((text) => saltedHash(salt, text)) },
    ],
  };
}

export async function addErasure(lake: Lake, dataset: string, column: Column, texts: string[]): Promise<void> {
  await changeSeries(seriesOf(lake, dataset), ({ salt, values }) => {
    const added = erasureOf(column, texts, salt || undefined);
    const isKnown = values.some((value) => JSON.stringify(value) === JSON.stringify(added.values[0]));
    return isKnown ? undefined : { salt: added.salt, values: [...values, ...added.values] };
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
}
