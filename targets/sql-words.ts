/** The names in a query, in lower case and without their quotes, and each `schema.name` too. Strings and comments have none. */
export function namesIn(sql: string): Set<string> {
  const code = sql
    .replace(/'(?:[^']|'')*'|--.*|\/\*[^]*?\*\//g, " ")
    .replaceAll('"', "")
    .toLowerCase();
  return new Set(
    (code.match(/\w+(?:\.\w+)*/g) ?? []).flatMap((path) => {
      const parts = path.split(".");
      return [...parts, ...parts.slice(1).map((part, index) => `${parts[index]}.${part}`)];
    }),
  );
}
