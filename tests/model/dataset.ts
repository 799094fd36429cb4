// What a table is: a function of its standing deliveries, its contract and its erasures. `rowsOf` is that function, and
// the rest says which deliveries stand after each command. Runs, retries and crashes have no place here.
import {
  type Contract,
  deletes,
  type Erasure,
  fits,
  judge,
  type Reading,
  type Row,
  shown,
  type Table,
} from "./reading";

/** Its first row's tag tells its bytes from all others. A month's name is the month, and a day's begins with its date. */
export type File = { name: string; rows: Row[] };
/** One sending of a file. `at` is when, and `copy` names what the raw zone has of it. */
export type Sending = { file: File; at: number; copy: string };
/** `place` is in the dataset's order, for good. `firstUnder` is the contract that it was loaded with. */
type Version = Sending &
  Reading & { place: number | string; firstUnder: Contract; hasRejects: boolean; hadRejects: boolean };
/** Its last version stands. `newest` is the latest sending that it has had, which no older one may undo. */
type Batch = { versions: Version[]; newest: number; dropped?: { by: number; versions: Version[] } };

export interface Dataset extends Reading {
  batches: Record<string, Batch>;
  quarantine: Sending[];
  /** The same, but also once their files are gone. Sent again, their bytes keep the first one's place. */
  turnedAway: Sending[];
  erasures: Erasure[];
  /** The contracts that have loaded the tables since they were made, and that of the latest rebuild or drop. */
  loadedUnder: Contract[];
  swappedUnder?: Contract;
  /** The copies in the raw zone. */
  raw: string[];
  /** The file that each day last gave to a fetch, while nothing has happened that would have it fetched again. */
  fetched?: Record<string, File>;
}

export type Ending = "published" | "duplicate" | "superseded" | "quarantined" | "refused";

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
export const bytesOf = ({ rows }: File) => rows[0]!.tag;
export const standing = ({ batches }: Dataset) => Object.values(batches).flatMap(({ versions }) => versions.slice(-1));
export const fitsToday = ({ loadedUnder, contract }: Dataset) => loadedUnder.every((one) => fits(one, contract));
export const isStream = ({ contract }: Dataset) => contract.tables.includes("stream");

/** With `byKey`, the last row of the latest delivery stands for each key, unless `latestBy` or `deleteWhen` says otherwise. */
export function rowsOf(dataset: Dataset, table: Table, byKey: boolean): string[] {
  const all = standing(dataset)
    .filter(({ contract }) => contract.tables.includes(table))
    .sort((a, b) => (a.place < b.place ? -1 : 1))
    .flatMap((one) => judge(one.file.rows, one, dataset.erasures).published.map((row) => ({ row, ...one })));
  const ranked = all.toSorted((a, b) => (a.contract.key?.latestBy ? Number(a.row.n) - Number(b.row.n) : 0));
  const winners = [...new Map(ranked.map((one) => [one.row.k, one])).values()];
  const rows = byKey ? winners.filter(({ row, contract }) => !deletes(row, contract)) : all;
  return rows.map(({ row, contract }) => shown(row, contract, table)).sort();
}

export function batchOf(dataset: Dataset, file: File): string {
  const own =
    { snapshot: "all", append: `${file.name} ${bytesOf(file)}` }[dataset.contract.source as string] ?? file.name;
  const holds = (id: string) => dataset.batches[id]?.versions.at(-1)?.file.rows[0]!.tag === bytesOf(file);
  const isKnown = Object.keys(dataset.batches).some((id) => id.split(" ")[0] === file.name);
  // Under a new name, bytes that a batch holds are that batch's delivery.
  return isKnown || holds(own) ? own : (Object.keys(dataset.batches).find(holds) ?? own);
}

/** A reference rejected some of its rows, and the parent has changed since. */
function awaitsShop({ shops, erasures }: Dataset, held: Version): boolean {
  const lacksShop = ({ shop }: Row) => held.contract.referencesShop && shop !== "" && !held.shops.includes(shop);
  return !same(held.shops, shops) && judge(held.file.rows, held, erasures).rejected.some(lacksShop);
}

export function deliver(dataset: Dataset, sending: Sending, force = false): Ending {
  const { contract, shops, erasures } = dataset;
  const { file, at, copy } = sending;
  dataset.raw.push(copy);
  const id = batchOf(dataset, file);
  const batch = dataset.batches[id] ?? { versions: [], newest: 0 };
  const held = batch.versions.slice(-1).find((one) => bytesOf(one.file) === bytesOf(file));
  if (held && (isStream(dataset) || (!force && same(held.contract, contract) && !awaitsShop(dataset, held)))) {
    if (held.file.name === file.name || contract.source === "snapshot") batch.newest = Math.max(batch.newest, at);
    return "duplicate";
  }
  if (judge(file.rows, dataset, erasures).quarantined) {
    for (const list of [dataset.quarantine, dataset.turnedAway]) list.push(sending);
    return "quarantined";
  }
  if (!fitsToday(dataset)) return "refused";

  const hadRejects = judge(file.rows, dataset, erasures).rejected.length > 0;
  const isForcedUp = force && contract.tables.includes("lakehouse");
  const day = Number(/^2024-01-(..)\//.exec(file.name)?.[1]);
  const isNews = isForcedUp || (contract.isFetched && contract.source === "replace");
  const waited = dataset.turnedAway.filter((one) => same(one.file, file) && one.at > batch.newest && !isNews);
  const first = Math.min(at, ...waited.map((one) => one.at));
  const place = contract.source === "monthly" ? file.name : held && !isForcedUp ? held.place : day ? day - 32 : first;
  const own = held && id.split(" ")[0] !== file.name && id !== "all" ? batch.newest : at;
  batch.versions.push({
    ...sending,
    at: own,
    place,
    contract,
    shops,
    firstUnder: contract,
    hasRejects: true,
    hadRejects,
  });
  batch.versions.sort((a, b) => a.at - b.at);
  dataset.batches[id] = batch;
  dataset.loadedUnder.push(contract);
  batch.newest = Math.max(batch.newest, own);
  return own < batch.newest ? "superseded" : "published";
}

export function replayQuarantined(dataset: Dataset): void {
  const waiting = dataset.quarantine.splice(0);
  for (const batch of dataset.contract.referencesShop ? Object.values(dataset.batches) : [])
    for (const held of batch.versions
      .slice(-1)
      .filter((one) => awaitsShop(dataset, one) && dataset.raw.includes(one.copy)))
      deliver(dataset, { ...held, at: batch.newest });
  for (const sending of waiting) {
    const isOld = sending.at < (dataset.batches[batchOf(dataset, sending.file)]?.newest ?? 0);
    if (isOld) dataset.quarantine.push(sending);
    else deliver(dataset, sending);
  }
}

export function replayRejected(dataset: Dataset): void {
  for (const batch of Object.values(dataset.batches))
    for (const held of batch.versions
      .slice(-1)
      .filter(({ hadRejects, copy }) => hadRejects && dataset.raw.includes(copy)))
      deliver(dataset, { ...held, at: batch.newest });
}

/** Reads versions again, all or none. */
export function readAgain(dataset: Dataset, versions: Version[], contract: Contract): Ending {
  const reading = { contract, shops: dataset.shops, hasRejects: true };
  if (versions.some(({ copy }) => !dataset.raw.includes(copy))) return "refused";
  if (versions.some(({ file }) => judge(file.rows, reading, dataset.erasures).quarantined)) return "quarantined";
  for (const version of versions)
    Object.assign(version, reading, {
      hadRejects: judge(version.file.rows, reading, dataset.erasures).rejected.length > 0,
    });
  return "published";
}

export function rollBack(dataset: Dataset, id: string): Ending {
  const batch = dataset.batches[id]!;
  const earlier = batch.versions.slice(-2, -1);
  const own = dataset.loadedUnder.find((contract) => same(contract, earlier[0]?.firstUnder));
  const ending = readAgain(dataset, earlier, own ?? dataset.swappedUnder ?? dataset.contract);
  if (ending !== "published") return ending;
  const { file } = batch.versions.pop()!;
  dataset.turnedAway = dataset.turnedAway.filter((one) => !same(one.file, file));
  batch.newest = earlier[0]?.at ?? 0;
  return ending;
}

/** With `undoes`, the batches that that drop took come back too. */
export function rebuild(dataset: Dataset, undoes?: number): Ending {
  const { contract, loadedUnder } = dataset;
  const back = Object.values(dataset.batches).filter(
    (one) => one.dropped && one.dropped.by === undoes && !one.versions[0],
  );
  if (isStream(dataset) || (undoes === undefined ? loadedUnder : back).length === 0) return "refused";
  const ending = readAgain(
    dataset,
    [...standing(dataset), ...back.map((one) => one.dropped!.versions.at(-1)!)],
    contract,
  );
  if (ending !== "published") return ending;
  for (const batch of back) Object.assign(batch, { versions: batch.dropped!.versions, dropped: undefined });
  Object.assign(dataset, { loadedUnder: [contract], swappedUnder: contract });
  return ending;
}

export function drop(dataset: Dataset, by: number): void {
  if (dataset.loadedUnder.length === 0) return;
  for (const batch of Object.values(dataset.batches).filter(({ versions }) => versions.length > 0))
    batch.dropped = { by, versions: batch.versions.splice(0) };
  Object.assign(dataset, { swappedUnder: dataset.loadedUnder.at(-1), loadedUnder: [], turnedAway: [], fetched: {} });
}

export function erase(dataset: Dataset, column: Erasure["column"], value: string): void {
  const known = dataset.loadedUnder.length > 0 ? dataset.loadedUnder : [dataset.swappedUnder ?? dataset.contract];
  const wasNumber = dataset.erasures.some((one) => one.value === value && one.asNumber);
  const asNumber = wasNumber || [dataset.contract, ...known].some(({ cidIsText }) => !cidIsText);
  dataset.erasures.push({ column, value, asNumber });
  dataset.fetched = {};
}

/** Every file is past its days. No table loses a row. */
export function expire(dataset: Dataset): void {
  Object.assign(dataset, { raw: [], quarantine: [], fetched: {} });
  for (const version of standing(dataset)) version.hasRejects = dataset.contract.keepsRejects;
}
