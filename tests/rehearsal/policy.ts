// Enough of IAM's evaluation for the policies that the stacks write. What it does not know, it refuses to judge.
export interface Access {
  action: string;
  resource: string;
  /** Condition keys. */
  context?: Record<string, string>;
}

const list = (value: any): any[] => (Array.isArray(value) ? value : [value]);

function like(pattern: string, text: string, flags = ""): boolean {
  const source = pattern
    .replace(/[.+^${}()|[\]\\]/g, "\\$&")
    .replaceAll("*", ".*")
    .replaceAll("?", ".");
  return new RegExp(`^${source}$`, `s${flags}`).test(text);
}

function holds(operator: string, key: string, wanted: string[], context: Record<string, string>): boolean {
  const value = context[key];
  const base = operator.replace(/^ForAnyValue:|IfExists$/g, "");
  if (value === undefined) return operator.endsWith("IfExists");
  if (["StringEquals", "ArnEquals", "Bool"].includes(base)) return wanted.map(String).includes(value);
  if (["StringLike", "ArnLike"].includes(base)) return wanted.some((pattern) => like(pattern, value));
  throw new Error(`The rehearsal does not know the condition ${operator}.`);
}

export function allows(statements: any[], { action, resource, context = {} }: Access): boolean {
  const matching = statements.filter((statement) => {
    if (statement.NotAction || statement.NotResource)
      throw new Error("The rehearsal does not know NotAction or NotResource.");
    return (
      list(statement.Action).some((pattern) => like(pattern, action, "i")) &&
      list(statement.Resource).some((pattern) => like(pattern, resource)) &&
      Object.entries<any>(statement.Condition ?? {}).every(([operator, tests]) =>
        Object.entries(tests).every(([key, wanted]) => holds(operator, key, list(wanted), context)),
      )
    );
  });
  return matching.length > 0 && matching.every(({ Effect }) => Effect === "Allow");
}
