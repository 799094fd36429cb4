import {
  CreatePartitionCommand,
  DeletePartitionCommand,
  GetTableCommand,
  type GlueClient,
  StartCrawlerCommand,
  type Table,
  UpdatePartitionCommand,
} from "@aws-sdk/client-glue";
import type { Runtime } from "@lakegate/lake/settings/deployment";
import type { ObjectStore } from "@lakegate/lake/stores/object-store";
import { batchSlug, keys } from "@lakegate/lake/stores/zones";
import type { Catalog } from "../platform";

/** A batch is a partition, and its pointer is the partition's location. Terraform owns the table. */
export function glueCatalog(
  client: GlueClient,
  { glueDatabase: database, prefix }: Runtime,
  results: ObjectStore,
): Catalog {
  const find = (Name: string): Promise<Table | undefined> =>
    client.send(new GetTableCommand({ DatabaseName: database, Name })).then(
      (found) => found.Table,
      (error: Error) => (error.name === "EntityNotFoundException" ? undefined : Promise.reject(error)),
    );
  return {
    // A crawl is billed for ten minutes, and a table with no partitions needs one only when its columns may have changed, or when the last left no table.
    async crawl(table, _location, contractHash) {
      const mark = `${keys.results.stream(table)}crawled/${contractHash}`;
      if ((await results.read(mark)) && (await find(table))) return;
      try {
        await client.send(new StartCrawlerCommand({ Name: `${prefix}-${table}` }));
        await results.write(mark, "started");
      } catch (error) {
        // That crawl may have missed these rows, so the next run asks again.
        if ((error as Error).name !== "CrawlerRunningException") throw error;
      }
    },
    async unpoint(TableName, batchId) {
      try {
        await client.send(
          new DeletePartitionCommand({ DatabaseName: database, TableName, PartitionValues: [batchSlug(batchId)] }),
        );
      } catch (error) {
        if ((error as Error).name !== "EntityNotFoundException") throw error;
      }
    },
    declare: () => Promise.resolve(),
    forget: () => Promise.resolve(),
    async point(table, batchId, location) {
      const found = await find(table);
      // A rollback can load a batch under an earlier contract, whose table Terraform has since taken away.
      if (!found) return;
      const Values = [batchSlug(batchId)];
      const partition = {
        DatabaseName: database,
        TableName: table,
        PartitionInput: { Values, StorageDescriptor: { ...found.StorageDescriptor, Location: location } },
      };
      try {
        await client.send(new CreatePartitionCommand(partition));
      } catch (error) {
        if ((error as Error).name !== "AlreadyExistsException") throw error;
        await client.send(new UpdatePartitionCommand({ ...partition, PartitionValueList: Values }));
      }
    },
  };
}
