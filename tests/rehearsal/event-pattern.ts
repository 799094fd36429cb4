function matchesValue(matcher: any, value: unknown): boolean {
  if (typeof matcher !== "object") return matcher === value;
  if (typeof value !== "string") return false;
  if ("prefix" in matcher) return value.startsWith(matcher.prefix);
  if ("suffix" in matcher) return value.endsWith(matcher.suffix);
  throw new Error(`The rehearsal does not know the matcher ${JSON.stringify(matcher)}.`);
}

/** Whether EventBridge would match the event to the pattern. */
export function matchesPattern(pattern: object, event: any): boolean {
  return Object.entries(pattern).every(([key, wanted]) =>
    Array.isArray(wanted)
      ? wanted.some((matcher) => matchesValue(matcher, event?.[key]))
      : matchesPattern(wanted, event?.[key]),
  );
}
