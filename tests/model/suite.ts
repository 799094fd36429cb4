// Runs seeded histories. One that fails is shrunk to the few steps that matter, and printed as commands.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { reusingDuckDB, withDuckDB } from "@lakegate/lake/duckdb";
import { type Family, histories, type History } from "./histories";
import { stopSpark } from "./mortal";
import { play, type Venue } from "./play";
import { HASH_KEY } from "./reading";
import { Shrinking } from "./shrinking";

export const STEPS = 20;
process.env.LAKEGATE_HASH_KEY = HASH_KEY;

export const seeds = (from: number, count: number) =>
  process.env.LAKEGATE_SEED
    ? process.env.LAKEGATE_SEED.split(",").map(Number)
    : Array.from({ length: count }, (_, at) => from + at);

export const playIn = (history: History, venue: Venue) =>
  reusingDuckDB(() => withDuckDB(tmpdir(), (duck) => play(history, venue, duck)));

export async function playLocally(history: History): Promise<void> {
  // In memory where it can be, as a history waits for the disk thousands of times.
  const root = mkdtempSync(join(existsSync("/dev/shm") ? "/dev/shm" : tmpdir(), "lakegate-model-"));
  writeFileSync(join(root, "lakegate.config.ts"), "export default {};");
  try {
    await playIn(history, { root, home: join(root, "home") });
  } finally {
    stopSpark();
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  }
}

export function check(drawn: fc.Arbitrary<History>, seed: number, playOne: (history: History) => Promise<void>) {
  const shrinking = Number(process.env.LAKEGATE_SHRINK_SECONDS ?? 240);
  return fc.assert(fc.asyncProperty(new Shrinking(drawn), playOne), {
    seed,
    numRuns: 1,
    endOnFailure: shrinking === 0,
    skipAllAfterTimeLimit: shrinking === 0 ? undefined : shrinking * 1000,
    reporter({ failed, errorInstance }) {
      if (failed) throw new Error(`Seed ${seed}:\n${(errorInstance as Error).message}`);
    },
  });
}

export function testHistories(family: Family, from: number, count: number, steps = STEPS): void {
  test.each(seeds(from, count))(`${family} history %i`, (seed) => check(histories(family, steps), seed, playLocally));
}
