import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licence and notice files of the packages that these bundled files come from. */
export function licences(files: string[]): string {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const entries = [...folders].map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Record<
      string,
      string
    >;
    const texts = readdirSync(folder)
      .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
      .map((file) => readFileSync(join(folder, file), "utf8").trim());
    return [`=== ${name} ${version} (${license})`, ...texts].join("\n\n");
  });
  return `${[...new Set(entries)].sort().join("\n\n")}\n`;
}
