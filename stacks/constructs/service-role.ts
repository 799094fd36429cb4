import { IamRole } from "@cdktf/provider-aws/lib/iam-role";
import { IamRolePolicy } from "@cdktf/provider-aws/lib/iam-role-policy";
import { Construct } from "constructs";
import { type Grant, policyDocument } from "../grants";

export interface ServiceRoleProps {
  name: string;
  /** Who may assume it, such as `lambda`. */
  services: string[];
  grants: Grant[];
}

/** A role with one inline policy. What uses it must depend on `policy`, or it can start without its rights. */
export class ServiceRole extends Construct {
  readonly arn: string;
  readonly name: string;
  readonly policy: IamRolePolicy;

  constructor(scope: Construct, id: string, { name, services, grants }: ServiceRoleProps) {
    super(scope, id);
    const Service = services.map((service) => `${service}.amazonaws.com`);
    const role = new IamRole(this, "role", {
      name,
      assumeRolePolicy: policyDocument([{ Effect: "Allow", Principal: { Service }, Action: ["sts:AssumeRole"] }]),
    });
    this.arn = role.arn;
    this.name = role.name;
    this.policy = new IamRolePolicy(this, "policy", { name, role: role.name, policy: policyDocument(grants.flat()) });
  }
}
