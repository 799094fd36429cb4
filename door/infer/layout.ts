import type { Dataset } from "@lakegate/contracts/dataset";

/** How a file is laid out, as far as can be told with no contract. */
export interface Layout {
  input: Dataset["input"];
  /** Its columns' names, where the door could not find them without a contract. */
  headers?: string[];
  guesses: string[];
}
