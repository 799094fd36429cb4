import { DataAwsAvailabilityZones } from "@cdktf/provider-aws/lib/data-aws-availability-zones";
import { DefaultSecurityGroup } from "@cdktf/provider-aws/lib/default-security-group";
import { Subnet } from "@cdktf/provider-aws/lib/subnet";
import { Vpc } from "@cdktf/provider-aws/lib/vpc";
import { Fn, Token } from "cdktf";
import { Construct } from "constructs";

/** A network with no way in or out. Redshift must be in one; the Data API and COPY do not pass through it. */
export class PrivateNetwork extends Construct {
  readonly subnetIds: string[];
  readonly securityGroupId: string;

  constructor(scope: Construct, id: string, { name }: { name: string }) {
    super(scope, id);
    const tags = { Name: name };
    const vpc = new Vpc(this, "vpc", { cidrBlock: "10.42.0.0/16", enableDnsHostnames: true, tags });
    // Taking over the default group removes its rules.
    this.securityGroupId = new DefaultSecurityGroup(this, "closed", { vpcId: vpc.id, tags }).id;

    const zones = new DataAwsAvailabilityZones(this, "zones", {
      state: "available",
      // Leaves out Local Zones, and the one zone of us-east-1 that newer services pass over.
      filter: [{ name: "opt-in-status", values: ["opt-in-not-required"] }],
      excludeZoneIds: ["use1-az3"],
    });
    this.subnetIds = [0, 1, 2].map(
      (index) =>
        new Subnet(this, `subnet-${index}`, {
          vpcId: vpc.id,
          cidrBlock: `10.42.${index * 16}.0/20`,
          // `element` wraps round in a Region of two zones.
          availabilityZoneId: Token.asString(Fn.element(zones.zoneIds, index)),
          // A Region's new zone must not move a subnet that is in use.
          lifecycle: { ignoreChanges: ["availability_zone_id"] },
          tags,
        }).id,
    );
  }
}
