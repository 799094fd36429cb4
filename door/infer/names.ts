import { matchKey } from "@lakegate/contracts/match-key";

/** A legal and distinct column name for each of a file's own. */
export function columnNames(headers: string[]): string[] {
  const taken = new Set<string>();
  return headers.map((header, index) => {
    const words = header
      .replaceAll("ß", "ss")
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .replace(/([a-z\d])([A-Z])/g, "$1_$2")
      .toLowerCase()
      .match(/[a-z\d]+/g);
    const base = (words?.join("_") ?? `column_${index + 1}`).replace(/^\d/, "n_$&").slice(0, 56);
    const isFree = (name: string): boolean =>
      !taken.has(matchKey(name)) && headers.every((other, at) => at === index || matchKey(other) !== matchKey(name));
    let name = base;
    for (let n = 2; !isFree(name); n++) name = `${base}_v${n}`;
    taken.add(matchKey(name));
    return name;
  });
}
