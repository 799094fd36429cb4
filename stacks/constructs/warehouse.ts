import { RedshiftserverlessNamespace } from "@cdktf/provider-aws/lib/redshiftserverless-namespace";
import { RedshiftserverlessWorkgroup } from "@cdktf/provider-aws/lib/redshiftserverless-workgroup";
import { Construct } from "constructs";
import type { Names } from "../names";
import type { ServiceRole } from "./service-role";

/** Regions known to offer 4 RPUs. Every Region offers 8. */
const FOUR_RPU_REGIONS = ["us-east-1", "us-east-2", "us-west-2", "eu-west-1"];

export interface WarehouseProps {
  names: Names;
  network: { subnetIds: string[]; securityGroupId: string };
  copyRole: ServiceRole;
  maxCapacity: number;
  deleteData: boolean;
}

export class Warehouse extends Construct {
  readonly workgroupArn: string;
  readonly adminSecretArn: string;

  constructor(scope: Construct, id: string, { names, network, copyRole, maxCapacity, deleteData }: WarehouseProps) {
    super(scope, id);
    // Encrypted under AWS's key: under ours, everyone who used the Data API would need rights to it.
    const namespace = new RedshiftserverlessNamespace(this, "namespace", {
      namespaceName: names.prefix,
      dbName: names.warehouseDatabase,
      adminUsername: "lakegate_admin",
      manageAdminPassword: true,
      iamRoles: [copyRole.arn],
      defaultIamRoleArn: copyRole.arn,
      lifecycle: { preventDestroy: !deleteData },
    });
    const workgroup = new RedshiftserverlessWorkgroup(this, "workgroup", {
      workgroupName: names.prefix,
      namespaceName: namespace.namespaceName,
      baseCapacity: FOUR_RPU_REGIONS.includes(names.region) ? 4 : 8,
      maxCapacity,
      // Left on, it chooses a capacity of its own.
      pricePerformanceTarget: { enabled: false },
      publiclyAccessible: false,
      enhancedVpcRouting: false,
      subnetIds: network.subnetIds,
      securityGroupIds: [network.securityGroupId],
    });
    this.workgroupArn = workgroup.arn;
    this.adminSecretArn = namespace.adminPasswordSecretArn;
  }
}
