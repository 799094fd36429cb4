import { createHash } from "node:crypto";
import { S3Object } from "@cdktf/provider-aws/lib/s3-object";
import { Construct } from "constructs";
import { EXTRACTION_FORMAT, type ExtractionPlan } from "@lakegate/contracts/extraction/plan";
import type { ExtractionEvent } from "@lakegate/lake/settings/deployment";
import { serialise } from "@lakegate/lake/stores/documents";
import { extractionHash, extractionKey, type StoredExtraction } from "@lakegate/lake/ledger/extractions";
import { extractionAccess } from "../access/emr-jobs";
import type { Grants } from "../grants";
import { literal, literally } from "../literal";
import type { DeadLetters } from "./dead-letters";
import type { EmrJobs } from "./emr-jobs";
import type { HandlerFunction } from "./handler-function";
import { retriedFor, Scheduler } from "./schedule";
import type { ServiceRole } from "./service-role";

export interface ExtractionsProps {
  may: Grants;
  profiles: ExtractionPlan[];
  emr: EmrJobs;
  /** What a schedule calls. */
  starter: HandlerFunction;
  deadLetters: DeadLetters;
}

/** Short enough for the name of a role or a schedule, and still unique. */
function shortName(table: string, of: string): string {
  const hash = createHash("sha256").update(of).digest("hex").slice(0, 8);
  return `extract-${table.replace(".", "-").replace("*", "all").slice(0, 20)}-${hash}`;
}

/** Each profile's plan and schedule, and a role for each table that they write. */
export class Extractions extends Construct {
  readonly roleArns: string[] = [];
  private scheduler?: Scheduler;

  constructor(
    scope: Construct,
    id: string,
    private readonly props: ExtractionsProps,
  ) {
    super(scope, id);
    const { may, emr } = props;
    // Two files that say the same are one profile.
    const profiles = [...new Map(props.profiles.map((plan) => [extractionHash(plan), plan])).values()];
    for (const table of new Set(profiles.map(({ name }) => name))) {
      const plans = profiles.filter(({ name }) => name === table);
      const role = emr.role(
        shortName(table, table),
        plans.flatMap((plan) => extractionAccess(may, plan)),
      );
      this.roleArns.push(role.arn);
      // Named as its object is, so that no two resources ever own one key.
      for (const plan of plans) this.deploy(shortName(table, extractionHash(plan)), plan, role);
    }
  }

  private deploy(name: string, plan: ExtractionPlan, role: ServiceRole): void {
    const { may, starter, deadLetters } = this.props;
    const { names } = may;
    // A custom transform may hold "${", and the role's ARN must stay a reference.
    const escaped = literally(plan);
    const stored: StoredExtraction = { formatVersion: EXTRACTION_FORMAT, plan: escaped, role: role.arn };
    const object = new S3Object(this, `${name}-plan`, {
      bucket: names.bucket("artifacts"),
      key: extractionKey(plan),
      content: serialise(stored),
      contentType: "application/json",
      dependsOn: [role.policy],
    });
    if (plan.schedule === null) return;

    this.scheduler ??= new Scheduler(this, {
      roleName: names.of("extract-scheduler"),
      starts: "function",
      arn: starter.arn,
      deadLetters,
    });
    const event: ExtractionEvent = {
      scheduledTime: "<aws.scheduler.scheduled-time>",
      table: plan.name,
      planHash: extractionHash(plan),
    };
    this.scheduler.add(`${name}-schedule`, {
      name: names.of(name),
      when: literal(plan.schedule),
      input: event,
      retry: retriedFor(1),
      dependsOn: [object],
    });
  }
}
