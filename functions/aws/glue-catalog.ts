import { CreatePartitionCommand, GetTableCommand, type GlueClient, UpdatePartitionCommand } from "@aws-sdk/client-glue";
import { batchSlug } from "../../lake/zones";
import type { Catalog } from "../platform";

/** A batch is a partition, and its pointer is the partition's location. Terraform owns the table. */
export function glueCatalog(client: GlueClient, database: string): Catalog {
  return {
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
