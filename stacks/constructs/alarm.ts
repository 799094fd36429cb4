import { CloudwatchMetricAlarm } from "@cdktf/provider-aws/lib/cloudwatch-metric-alarm";
import type { Construct } from "constructs";
import type { Names } from "../names";

export interface AlarmProps {
  names: Names;
  name: string;
  /** What happened and what to do. It is the text of the alert. */
  description: string;
  namespace: string;
  metric: string;
  dimensions: Record<string, string>;
}

/** Tells the alert topic when a metric that should stay at zero does not. */
export class Alarm extends CloudwatchMetricAlarm {
  constructor(scope: Construct, id: string, { names, name, description, namespace, metric, dimensions }: AlarmProps) {
    super(scope, id, {
      alarmName: names.of(name),
      alarmDescription: description,
      namespace,
      metricName: metric,
      dimensions,
      statistic: "Maximum",
      period: 300,
      evaluationPeriods: 1,
      comparisonOperator: "GreaterThanThreshold",
      threshold: 0,
      treatMissingData: "notBreaching",
      alarmActions: [names.alertTopicArn],
    });
  }
}
