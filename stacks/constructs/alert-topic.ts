import { SnsTopic } from "@cdktf/provider-aws/lib/sns-topic";
import { SnsTopicSubscription } from "@cdktf/provider-aws/lib/sns-topic-subscription";
import { Construct } from "constructs";
import { policyDocument } from "../grants";
import type { Names } from "../names";

export interface AlertTopicProps {
  names: Names;
  /** Must admit CloudWatch, which cannot publish under the key that AWS manages. */
  keyArn: string;
  email?: string;
}

export class AlertTopic extends Construct {
  constructor(scope: Construct, id: string, { names, keyArn, email }: AlertTopicProps) {
    super(scope, id);
    const topic = new SnsTopic(this, "topic", {
      name: names.of("alerts"),
      kmsMasterKeyId: keyArn,
      policy: policyDocument([
        {
          Effect: "Allow",
          Principal: { Service: "cloudwatch.amazonaws.com" },
          Action: ["sns:Publish"],
          Resource: [names.alertTopicArn],
          Condition: { StringEquals: { "aws:SourceAccount": names.account } },
        },
      ]),
    });
    if (email) new SnsTopicSubscription(this, "email", { topicArn: topic.arn, protocol: "email", endpoint: email });
  }
}
