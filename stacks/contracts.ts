import type { Construct } from "constructs";
import type { Plan } from "../contracts/plan";
import { DatasetResources } from "./constructs/dataset-resources";
import { LakeStack, type LakeStackProps } from "./lake-stack";

/** The only stack that changes with a contract. */
export class ContractsStack extends LakeStack {
  constructor(scope: Construct, props: LakeStackProps & { plans: Plan[] }) {
    super(scope, "contracts", props);
    for (const plan of props.plans) new DatasetResources(this, `dataset-${plan.dataset}`, { names: this.names, plan });
  }
}
