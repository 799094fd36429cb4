import { quarantine, type Stop } from "@lakegate/lake/stop";

const MAX_TEXT_FILE_BYTES = 4 * 2 ** 30;
export const MAX_COLUMNS = 1600;
export const MAX_ROW_BYTES = 16 * 2 ** 20;
const MAX_PARTS = 5000;
export const MAX_DEPTH = 64;

const exceeded = (message: string): Stop => quarantine("LIMIT_EXCEEDED", message);

export function checkTextSize(bytes: number): void {
  if (bytes > MAX_TEXT_FILE_BYTES) {
    throw exceeded("The file holds more than 4 GiB of text. Split it, or send Parquet, which has no size limit.");
  }
}

/** What is left of the size that one delivery may unpack to. */
export class Allowance {
  private left = MAX_TEXT_FILE_BYTES;

  /** Refuses now what would be refused later. */
  expect(bytes: number): void {
    if (bytes > this.left)
      throw exceeded("The delivery unpacks to more than 4 GiB. Split it, or send Parquet, which has no size limit.");
  }

  spend(bytes: number): void {
    this.expect(bytes);
    this.left -= bytes;
  }
}

export function checkParts(count: number): void {
  if (count > MAX_PARTS) throw exceeded("The delivery has more than 5,000 files. Send it as several.");
}

export function checkColumns(count: number): void {
  if (count > MAX_COLUMNS) throw exceeded("The file has more than 1,600 columns. Leave out those that are not needed.");
}

export const rowTooLong = (): Stop =>
  exceeded("A row is longer than 16 MiB. Look for a quote that is never closed, or shorten its longest value.");

export function checkRow(text: string): void {
  // A UTF-16 unit is at most three bytes, so most rows need no counting.
  if (text.length * 3 > MAX_ROW_BYTES && Buffer.byteLength(text) > MAX_ROW_BYTES) throw rowTooLong();
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw exceeded("The JSON is nested more than 64 deep. Flatten it.");
}
