// A role's statements, shared out among policies that IAM takes.
import { UsageError } from "@lakegate/lake/usage-error";
import { merged, policyDocument, type Statement } from "./grants";

/** Characters: of a role's inline policies together, and of a managed one. A role can have ten of those. */
const [INLINE, MANAGED, MOST_MANAGED] = [10_240, 6144, 10];

/** The most that it can come to once Terraform has filled in each ARN, log group and account. */
function sizeOf(statements: Statement[]): number {
  return policyDocument(statements).replace(/("|log-group:)?\$\{TfToken\[[^\]]*\]\}/g, (_, lead: string = "") =>
    lead.padEnd(lead.length + (lead === "" ? 12 : 160)),
  ).length;
}

/** The first is the inline policy, and any others are managed ones. */
export function splitPolicy(role: string, statements: Statement[]): Statement[][] {
  if (sizeOf(statements) <= INLINE) return [statements];
  const policies: Statement[][] = [[]];
  for (const statement of merged(statements)) {
    for (const resource of statement.Resource ?? []) {
      const [one, last = []] = [{ ...statement, Resource: [resource] }, policies.at(-1)];
      if (sizeOf([...last, one]) <= (policies.length === 1 ? INLINE : MANAGED)) last.push(one);
      else policies.push([one]);
    }
  }
  if (policies.length <= 1 + MOST_MANAGED) return policies;
  throw new UsageError(
    `The role ${role} needs more rights than IAM can hold. Use fewer namespaces or profiles in one stage.`,
  );
}
