import { ListObjectVersionsCommand, type ListObjectVersionsOutput, type S3Client } from "@aws-sdk/client-s3";
import { DescribeExecutionCommand, type SFNClient } from "@aws-sdk/client-sfn";
import type { ObjectStore } from "@lakegate/lake/stores/object-store";
import { changeSeries } from "@lakegate/lake/stores/series";
import { keys } from "@lakegate/lake/stores/zones";
import type { StreamEdges } from "../stream/scheduled";

export interface Firing {
  continuous: boolean;
  executionArn: string;
}

/** Which firing may run Spark. It is free again when that execution has ended, however it ends. */
interface Turn {
  formatVersion: number;
  executionArn: string | null;
  since: string;
}

/** An execution is unknown when it is very new, and again after 90 days. */
const NEW_MS = 3600_000;

async function isHeld(sfn: SFNClient, { executionArn, since }: Turn): Promise<boolean> {
  if (executionArn === null) return false;
  try {
    return (await sfn.send(new DescribeExecutionCommand({ executionArn }))).status === "RUNNING";
  } catch (error) {
    if ((error as Error).name !== "ExecutionDoesNotExist") throw error;
    return Date.now() - Date.parse(since) < NEW_MS;
  }
}

export function streamEdges(
  s3: S3Client,
  sfn: SFNClient,
  Bucket: string,
  results: ObjectStore,
  { executionArn }: Firing,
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
    // Step Functions can be late to list an execution, so the turn is taken by a conditional write.
    async takeTurn() {
      const initial: Turn = { formatVersion: 1, executionArn: null, since: "" };
      const since = new Date().toISOString();
      const { after } = await changeSeries(
        { store: results, prefix: keys.results.streamTurns, initial },
        async (turn) =>
          turn.executionArn === executionArn || (await isHeld(sfn, turn)) ? undefined : { executionArn, since },
      );
      return after.executionArn === executionArn;
    },
  };
}
