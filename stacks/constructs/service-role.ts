import { IamPolicy } from "@cdktf/provider-aws/lib/iam-policy";
import { IamRole } from "@cdktf/provider-aws/lib/iam-role";
import { IamRolePolicy } from "@cdktf/provider-aws/lib/iam-role-policy";
import { IamRolePolicyAttachment } from "@cdktf/provider-aws/lib/iam-role-policy-attachment";
import { Construct } from "constructs";
import { type Grant, policyDocument } from "../grants";
import { splitPolicy } from "../policy-size";

export type ServiceRoleProps = { name: string; grants: Grant[] } &
  /** Who may assume it: services such as `lambda`, or the ARNs of accounts, users and roles. */
  ({ services: string[] } | { principals: string[] });

/** A role and its rights. What uses it must depend on `policy`, or it can start without them. */
export class ServiceRole extends Construct {
  readonly arn: string;
  readonly name: string;
  readonly policy: IamRolePolicy;

  constructor(scope: Construct, id: string, props: ServiceRoleProps) {
    super(scope, id);
    const { name, grants } = props;
    const Principal =
      "services" in props
        ? { Service: props.services.map((service) => `${service}.amazonaws.com`) }
        : { AWS: props.principals };
    const role = new IamRole(this, "role", {
      name,
      assumeRolePolicy: policyDocument([{ Effect: "Allow", Principal, Action: ["sts:AssumeRole"] }]),
    });
    this.arn = role.arn;
    this.name = role.name;

    const [inline = [], ...more] = splitPolicy(name, grants.flat());
    const attached = more.map((statements, at) => {
      const { arn } = new IamPolicy(this, `more-${at}`, {
        name: `${name}-${at + 1}`,
        policy: policyDocument(statements),
      });
      return new IamRolePolicyAttachment(this, `attached-${at}`, { role: role.name, policyArn: arn });
    });
    this.policy = new IamRolePolicy(this, "policy", {
      name,
      role: role.name,
      policy: policyDocument(inline),
      ...(attached.length > 0 && { dependsOn: attached }),
    });
  }
}
