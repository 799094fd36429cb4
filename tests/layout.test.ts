import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./support/files";

const manifest = (folder: string) => JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
const packages: string[] = manifest(".").workspaces;

function importsOf(file: string): string[] {
  return [...readFileSync(join(ROOT, file), "utf8").matchAll(/(?:from |import\()"(\.[^"]+|@lakegate\/[^"]+)"/g)]
    .map(([, name]) => `${name!.startsWith(".") ? join(dirname(file), name!) : name!.slice("@lakegate/".length)}.ts`)
    .filter((path) => existsSync(join(ROOT, path)));
}

test("no source file imports itself through others, not even for a type", () => {
  const files = execFileSync("git", ["ls-files", "-co", "--exclude-standard", ...packages], {
    cwd: ROOT,
    encoding: "utf8",
  })
    .split("\n")
    .filter((file) => /(?<!\.test)\.ts$/.test(file) && existsSync(join(ROOT, file)));
  const [circles, done] = [[] as string[], new Set<string>()];
  const visit = (file: string, path: string[]) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    else if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...path, file]);
    done.add(file);
  };
  for (const file of files) visit(file, []);
  expect(done.size).toBeGreaterThan(100);
  expect(circles).toEqual([]);
});

test("a library has one version in all packages", () => {
  const pins = [".", ...packages].flatMap((folder) =>
    Object.entries({ ...manifest(folder).dependencies, ...manifest(folder).devDependencies }),
  );
  expect(pins.filter(([name, version]) => Object.fromEntries(pins)[name] !== version)).toEqual([]);
});
