import type { Column } from "./columns";
import { ContractError } from "./contract-error";
import type { Dataset } from "./dataset";

export const isStream = ({ publish }: Pick<Dataset, "publish">): boolean => publish?.includes("stream") ?? false;

export function checkStream(
  { publish = [], source, lakehouse, batchRules, drift, input }: Dataset,
  columns: Column[],
): void {
  const faults: [boolean, string][] = [
    [publish.length > 1 || lakehouse !== undefined, "has no other table"],
    [
      source.kind !== "dropped" || source.onNewBytes !== "append",
      'only adds rows, so its source is { kind: "dropped", onNewBytes: "append" }',
    ],
    [
      source.kind === "dropped" && source.complete !== undefined,
      "takes each file as it comes, so it cannot have source.complete",
    ],
    [batchRules.length > 0, "has no batch rules, as its batches are whichever files came together"],
    [
      columns.some(({ references }) => references),
      "cannot have meta({ references }), as its rejects could not be replayed",
    ],
    [drift.newColumns === "keep", 'cannot have drift.newColumns "keep"'],
    [
      !input.decimalMark || !input.dateOrder,
      "needs input.decimalMark and input.dateOrder, as a small file is too little to tell them from",
    ],
  ];
  const fault = faults.find(([found]) => found);
  if (fault) throw new ContractError(`a stream ${fault[1]}`);
}
