import { SqsQueue } from "@cdktf/provider-aws/lib/sqs-queue";
import { SqsQueuePolicy } from "@cdktf/provider-aws/lib/sqs-queue-policy";
import { Construct } from "constructs";
import { allow, type Grant, policyDocument } from "../grants";
import type { Names } from "../names";
import { Alarm } from "./alarm";

/** Keeps the events that a function never got or could not handle, and raises an alarm while it holds any. */
export class DeadLetters extends Construct {
  readonly arn: string;
  readonly send: Grant;
  private readonly url: string;

  constructor(scope: Construct, id: string, { names, source }: { names: Names; source: string }) {
    super(scope, id);
    const name = `${source}-dead-letters`;
    const queue = new SqsQueue(this, "queue", {
      name: names.of(name),
      messageRetentionSeconds: 14 * 24 * 3600,
      sqsManagedSseEnabled: true,
    });
    this.arn = queue.arn;
    this.url = queue.url;
    this.send = allow(["sqs:SendMessage"], [queue.arn]);
    new Alarm(this, "alarm", {
      names,
      name,
      description: `An event for the ${source} function was not handled. It is in the queue ${names.of(name)}.`,
      namespace: "AWS/SQS",
      metric: "ApproximateNumberOfMessagesVisible",
      dimensions: { QueueName: queue.name },
    });
  }

  /** An EventBridge rule has no role, so the queue itself must admit it. */
  admitRule(ruleArn: string): void {
    new SqsQueuePolicy(this, "policy", {
      queueUrl: this.url,
      policy: policyDocument([
        {
          Effect: "Allow",
          Principal: { Service: "events.amazonaws.com" },
          Action: ["sqs:SendMessage"],
          Resource: [this.arn],
          Condition: { ArnEquals: { "aws:SourceArn": ruleArn } },
        },
      ]),
    });
  }
}
