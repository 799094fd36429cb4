// Makes the buckets, topics, objects and catalog tables that the Terraform declares.
import { readFileSync } from "node:fs";
import {
  CreateDatabaseCommand,
  CreateTableCommand,
  DeleteTableCommand,
  GlueClient,
  UpdateTableCommand,
} from "@aws-sdk/client-glue";
import { CreateBucketCommand, PutBucketVersioningCommand, PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { CreateTopicCommand, SNSClient } from "@aws-sdk/client-sns";
import type { Cloud } from "./cloud";

export async function createStorage(cloud: Cloud): Promise<void> {
  const s3 = cloud.client(S3Client);
  for (const { bucket } of cloud.all("aws_s3_bucket")) await s3.send(new CreateBucketCommand({ Bucket: bucket }));
  for (const { bucket, versioning_configuration } of cloud.all("aws_s3_bucket_versioning")) {
    await s3.send(
      new PutBucketVersioningCommand({
        Bucket: bucket,
        VersioningConfiguration: { Status: versioning_configuration.status },
      }),
    );
  }
  for (const { name } of cloud.all("aws_sns_topic"))
    await cloud.client(SNSClient).send(new CreateTopicCommand({ Name: name }));
  for (const { name } of cloud.all("aws_glue_catalog_database"))
    await cloud.client(GlueClient).send(new CreateDatabaseCommand({ DatabaseInput: { Name: name } }));
}

export async function putContracts(cloud: Cloud): Promise<void> {
  for (const { bucket, key, source, content } of cloud.all("aws_s3_object")) {
    await cloud
      .client(S3Client)
      .send(new PutObjectCommand({ Bucket: bucket, Key: key, Body: content ?? readFileSync(source) }));
  }
  await putTables(cloud, cloud.all("aws_glue_catalog_table"), CreateTableCommand);
}

async function putTables(cloud: Cloud, tables: any[], Command: new (input: any) => any): Promise<void> {
  const columns = (list: any[] = []) => list.map(({ name, type }) => ({ Name: name, Type: type }));
  for (const { database_name, name, partition_keys, storage_descriptor: storage } of tables) {
    const StorageDescriptor = { Location: storage.location, Columns: columns(storage.columns) };
    const TableInput = { Name: name, PartitionKeys: columns(partition_keys), StorageDescriptor };
    await cloud.client(GlueClient).send(new Command({ DatabaseName: database_name, TableInput }));
  }
}

/** `before` is the catalog's tables as they were last put. */
export async function updateContracts(cloud: Cloud, before: any[]): Promise<void> {
  const isIn = (tables: any[], { name }: any) => tables.some((one) => one.name === name);
  const after = cloud.all("aws_glue_catalog_table");
  for (const { database_name, name } of before.filter((table) => !isIn(after, table)))
    await cloud.client(GlueClient).send(new DeleteTableCommand({ DatabaseName: database_name, Name: name }));
  await putTables(
    cloud,
    after.filter((table) => !isIn(before, table)),
    CreateTableCommand,
  );
  await putTables(
    cloud,
    after.filter((table) => isIn(before, table)),
    UpdateTableCommand,
  );
  for (const { bucket, key, content } of cloud.all("aws_s3_object").filter(({ content }) => content))
    await cloud.client(S3Client).send(new PutObjectCommand({ Bucket: bucket, Key: key, Body: content }));
}
