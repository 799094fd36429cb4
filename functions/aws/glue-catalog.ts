import {
  CreatePartitionCommand,
  DeletePartitionCommand,
  GetTableCommand,
  type GlueClient,
  StartCrawlerCommand,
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
  return {
    // A crawl is billed for ten minutes, and a table with no partitions needs one only when its columns may have changed, or when the last left no table.
    async crawl(table, _location, contractHash) {
      const mark = `${keys.results.stream(table)}crawled/${contractHash}`;
      const hasTable = (): Promise<boolean> =>
        client.send(new GetTableCommand({ DatabaseName: database, Name: table })).then(
          () => true,
          (error: Error) => error.name !== "EntityNotFoundException",
        );
      if ((await results.read(mark)) && (await hasTable())) return;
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
      const { Table } = await client.send(new GetTableCommand({ DatabaseName: database, Name: table }));
      const Values = [batchSlug(batchId)];
      const partition = {
        DatabaseName: database,
        TableName: table,
        PartitionInput: { Values, StorageDescriptor: { ...Table?.StorageDescriptor, Location: location } },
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
