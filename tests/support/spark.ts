import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { icebergJars } from "@lakegate/targets/local/iceberg/jars";
import { jarsFor } from "@lakegate/targets/local/jars";
import { sparkEnvironment, type SparkOptions } from "@lakegate/targets/local/spark";
import { REGION } from "../rehearsal/requests";
import { ending } from "./command";
import { scratch } from "./files";

/** Makes s3:// addresses reach a stand-in for S3 on this machine, with the keys in the job's environment. */
export function s3Spark(endpoint: string): { jars: string[]; conf: Record<string, string> } {
  const s3a = {
    endpoint,
    "endpoint.region": REGION,
    "path.style.access": "true",
    "connection.ssl.enabled": "false",
    // The default chain would go on to ask for an instance's role.
    "aws.credentials.provider": "com.amazonaws.auth.EnvironmentVariableCredentialsProvider",
    // Otherwise each write deletes a marker for every folder above it, outside the job's own prefixes.
    "directory.marker.retention": "keep",
    "fast.upload.buffer": "array",
    "attempts.maximum": "1",
    "retry.limit": "1",
  };
  return {
    jars: jarsFor([
      "org.apache.hadoop:hadoop-aws:3.3.4",
      ...["core", "s3", "dynamodb"].map((part) => `com.amazonaws:aws-java-sdk-${part}:1.12.797`),
    ]),
    conf: {
      "spark.hadoop.fs.s3.impl": "org.apache.hadoop.fs.s3a.S3AFileSystem",
      ...Object.fromEntries(Object.entries(s3a).map(([key, value]) => [`spark.hadoop.fs.s3a.${key}`, value])),
    },
  };
}

/** Makes Iceberg's GlueCatalog and S3FileIO reach the same stand-in. */
export function glueIcebergSpark(endpoint: string): { jars: string[]; conf: Record<string, string> } {
  const { jars, conf } = s3Spark(endpoint);
  const catalog = {
    "glue.endpoint": endpoint,
    "s3.endpoint": endpoint,
    "s3.path-style-access": "true",
    "client.credentials-provider": "software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider",
  };
  const settings = Object.entries(catalog).map(([key, value]) => [`spark.sql.catalog.lake.${key}`, value]);
  return {
    jars: [...icebergJars(), ...jarsFor(["org.apache.iceberg:iceberg-aws-bundle:1.10.0"]), ...jars],
    conf: { ...conf, ...Object.fromEntries(settings) },
  };
}

/** Many tiny queries end before Java's optimising compiler would repay its work. */
export const QUICK_SPARK = {
  "spark.sql.shuffle.partitions": "1",
  "spark.sql.adaptive.enabled": "false",
};

export type SparkRequest =
  { transform: object } | { append: object } | { parse: string } | { evaluate: string; path: string } | { sql: string };

export interface SparkAnswer {
  result?: any;
  verdict?: { status: string; reason: string; message: string };
  raised?: string;
}

/** Runs the requests, in order, in one Spark session. */
export async function askSpark(
  requests: SparkRequest[],
  { jars, conf }: Omit<SparkOptions, "scratch"> = {},
): Promise<SparkAnswer[]> {
  const folder = scratch();
  const [asked, answered] = [join(folder, "requests.json"), join(folder, "answers.json")];
  writeFileSync(asked, JSON.stringify(requests));
  const { python, env } = sparkEnvironment({ scratch: folder, jars, conf: { ...QUICK_SPARK, ...conf } });
  const args = [join(__dirname, "spark-driver.py"), asked, answered];
  const { status, stderr } = await ending(spawn(python, args, { cwd: folder, env: { ...process.env, ...env } }));
  if (status !== 0) throw new Error(`Spark ended with ${status}:\n${stderr.slice(-4000)}`);
  return JSON.parse(readFileSync(answered, "utf8"));
}
