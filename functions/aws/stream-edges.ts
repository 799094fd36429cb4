import { ListObjectVersionsCommand, type ListObjectVersionsOutput, type S3Client } from "@aws-sdk/client-s3";
import { paginateListExecutions, type SFNClient } from "@aws-sdk/client-sfn";
import type { StreamEdges } from "../stream/scheduled";

export interface Firing {
  continuous: boolean;
  stateMachineArn: string;
  executionArn: string;
}

export function streamEdges(
  s3: S3Client,
  sfn: SFNClient,
  Bucket: string,
  { stateMachineArn, executionArn }: Firing,
): StreamEdges {
  return {
    async landed(Prefix) {
      const found: { key: string; versionId: string; time: number }[] = [];
      for (let marker: object | undefined = {}; marker;) {
        const page: ListObjectVersionsOutput = await s3.send(
          new ListObjectVersionsCommand({ Bucket, Prefix, ...marker }),
        );
        for (const { Key = "", VersionId = "null", LastModified } of page.Versions ?? [])
          found.push({ key: Key, versionId: VersionId, time: Number(LastModified) });
        marker = page.IsTruncated
          ? { KeyMarker: page.NextKeyMarker, VersionIdMarker: page.NextVersionIdMarker }
          : undefined;
      }
      return found.sort((a, b) => a.time - b.time);
    },
    // Any other counts, as a later one may have gone ahead. If two see each other, both leave it to the next firing.
    async isBusy() {
      for await (const { executions = [] } of paginateListExecutions(
        { client: sfn },
        { stateMachineArn, statusFilter: "RUNNING" },
      )) {
        if (executions.some((other) => other.executionArn !== executionArn)) return true;
      }
      return false;
    },
  };
}
