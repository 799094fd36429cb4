// Spark SQL that can stand between DQDL's quotes. AWS does not say whether a CustomSql statement is unescaped before
// it runs, so the statement is given nothing to escape: no double quote, no backslash and no line break.

const STRING = String.raw`\b[rR](?:'[^']*'|"[^"]*")|'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"`;
/** Spark joins strings that stand side by side. */
const STRINGS = String.raw`(?:${STRING})(?:\s*(?:${STRING}))*`;
const GAP = String.raw`(?:\s|--[^\n]*|/\*[^]*?\*/)+`;
const TOKEN = new RegExp(`(${STRINGS})|(${GAP})|\`[^\`]*\`|\\w+`, "g");
const ESCAPES: Record<string, string> = {
  0: "\0",
  b: "\b",
  n: "\n",
  r: "\r",
  t: "\t",
  Z: "\x1a",
  "%": "\\%",
  _: "\\_",
};

function valueOf(literal: string): string {
  if (/^r/i.test(literal)) return literal.slice(2, -1);
  return literal.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|U[\da-fA-F]{8}|[01][0-7]{2}|[^])/g, (_, escape: string) => {
    if (escape.length === 1) return ESCAPES[escape] ?? escape;
    return String.fromCodePoint(/^u/i.test(escape) ? parseInt(escape.slice(1), 16) : parseInt(escape, 8));
  });
}

/** `${` is spelled out too, or Spark would take it for a variable. */
function spell(value: string): string {
  const pieces = value.split(/(["'\\\p{Cc}]|\$(?=\{))/u);
  if (pieces.length === 1) return `'${value}'`;
  const parts = pieces.map((piece, index) => (index % 2 === 0 ? `'${piece}'` : `chr(${piece.charCodeAt(0)})`));
  return `concat(${parts.filter((part) => part !== "''").join(", ")})`;
}

export function quotableSql(sql: string): string {
  return sql.replace(TOKEN, (token, strings?: string, gap?: string) => {
    if (strings) return spell((strings.match(new RegExp(STRING, "g")) ?? []).map(valueOf).join(""));
    if (gap) return " ";
    // A catalog table's timestamps are read as this type, and the Spark behind Glue Data Quality may have no other.
    return token === "TIMESTAMP_NTZ" ? "TIMESTAMP" : token;
  });
}
