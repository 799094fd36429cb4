import { Logger } from "@aws-lambda-powertools/logger";
import { Metrics, MetricUnit } from "@aws-lambda-powertools/metrics";
import { GlueClient } from "@aws-sdk/client-glue";
import { S3Client } from "@aws-sdk/client-s3";
import { PublishCommand, SNSClient } from "@aws-sdk/client-sns";
import type { Runtime } from "@lakegate/lake/deployment";
import { glueIceberg } from "@lakegate/lake/iceberg";
import type { RunRecord } from "@lakegate/lake/run-record";
import { S3Store } from "@lakegate/lake/s3-store";
import { openLake } from "@lakegate/lake/zones";
import type { Platform } from "../platform";
import { glueCatalog } from "./glue-catalog";

export const CLIENT = { maxAttempts: 6 };

function alertOf(run: RunRecord): { Subject: string; Message: string } {
  const headline = `Lakegate: ${run.dataset} ${run.status}, ${run.reason}`;
  return {
    // SNS takes under 100 characters of ASCII, on one line.
    Subject: headline.replace(/[^ -~]/g, "?").slice(0, 99),
    Message: [headline, `Batch: ${run.batchId}`, "", run.message, "", `lakegate status ${run.runId}`].join("\n"),
  };
}

export function awsPlatform(runtime: Runtime, scratch: string): Platform {
  const s3 = new S3Client(CLIENT);
  const logger = new Logger({ serviceName: "lakegate" });
  return {
    lake: openLake((zone) => new S3Store(s3, runtime.buckets[zone])),
    catalog: glueCatalog(new GlueClient(CLIENT), runtime, new S3Store(s3, runtime.buckets.results)),
    warehouse: runtime.warehouse,
    iceberg: glueIceberg(runtime),
    settings: runtime.settings,
    scratch,
    now: () => new Date(),
    log: (runId, step, message) => logger.info(message, { runId, step }),
    count(metric, { dataset, runId }) {
      const metrics = new Metrics({ namespace: "Lakegate", serviceName: runtime.prefix });
      metrics.addDimension("dataset", dataset);
      metrics.addMetadata("runId", runId);
      metrics.addMetadata("message", metric);
      metrics.addMetric(metric, MetricUnit.Count, 1);
      metrics.publishStoredMetrics();
    },
    async alert(run) {
      await new SNSClient(CLIENT).send(new PublishCommand({ TopicArn: runtime.alertTopicArn, ...alertOf(run) }));
    },
  };
}
