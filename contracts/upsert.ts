import type { Column } from "./columns";
import { ContractError } from "./contract-error";
import type { Dataset } from "./dataset";
import { checkKeyColumn, type Upsert } from "./key";
import { customSql, pastComment } from "./row-rules";
import { forEachEngine } from "./sql/dialect";

export function compileUpsert(dataset: Dataset, columns: Column[]): Upsert | undefined {
  const { key, latestBy, deleteWhen, lakehouse, publish = ["curated"] } = dataset;
  if (!key) {
    if (latestBy ?? deleteWhen) throw new ContractError(`${latestBy ? "latestBy" : "deleteWhen"} needs a key`);
    return undefined;
  }
  if (lakehouse) throw new ContractError("a lakehouse takes no key of this kind: give it as lakehouse.silver.key");
  if (!publish.includes("curated"))
    throw new ContractError('a key is for the curated table, so publish must list "curated"');
  if (new Set(key).size < key.length) throw new ContractError("key names a column twice");
  for (const name of key) checkKeyColumn("key", name, columns);
  if (latestBy !== undefined) checkKeyColumn("latestBy", latestBy, columns);
  return {
    key,
    latestBy,
    deleteWhen: deleteWhen ? forEachEngine((_, engine) => pastComment(customSql(deleteWhen, engine))) : undefined,
  };
}
