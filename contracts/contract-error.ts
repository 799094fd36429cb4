/** A contract that cannot be compiled. The message names the dataset, the column and the fix. */
export class ContractError extends Error {
  override readonly name = "ContractError";
}
