// The manual against the product.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { program } from "@lakegate/cli/program";
import { columnMeta } from "@lakegate/contracts/columns";
import { datasetSchema } from "@lakegate/contracts/dataset";
import { profileSchema } from "@lakegate/contracts/extraction/profile";
import { settingsSchema } from "@lakegate/lake/settings/settings";
import { Lakegate } from "./support/command";
import { ROOT } from "./support/files";

type Command = ReturnType<typeof program>;

const reference = readFileSync(join(ROOT, "docs/reference.md"), "utf8");

const section = (title: string) => reference.split(/^## /m).find((text) => text.startsWith(title))!;
const code = (text = "") => [...text.matchAll(/`([^`]+)`/g)].map(([, words]) => words!);
const sorted = (all: string[]) => [...new Set(all)].sort();
const leaves = (keys: string[]) => sorted(keys.filter((key) => !keys.some((other) => other.startsWith(`${key}.`))));

function keysOf(schema: any, path = ""): string[] {
  const { shape, options = [], innerType, element, in: input, out } = schema._zod.def;
  if (shape) return Object.entries(shape).flatMap(([key, inner]) => [path + key, ...keysOf(inner, `${path}${key}.`)]);
  return [...options, innerType, element, input, out].filter(Boolean).flatMap((inner) => keysOf(inner, path));
}

/** From tables of whole keys, and from those of keys under others. */
function listedIn(title: string): string[] {
  return section(title)
    .split("\n\n")
    .flatMap((table) => {
      const [head = [], , ...rows] = table.split("\n").map((line) =>
        line
          .split("|")
          .slice(1)
          .map((cell) => cell.trim()),
      );
      if (head[0] === "Key") return rows.flatMap(([keys]) => code(keys));
      if (head[0] !== "Under") return [];
      return rows.flatMap(([under, keys]) =>
        (under ? code(under).map((one) => `${one}.`) : [""]).flatMap((path) => code(keys).map((key) => path + key)),
      );
    });
}

test.each([
  ["Settings", keysOf(settingsSchema)],
  ["A contract's keys", [...keysOf(datasetSchema), ...keysOf(columnMeta, "meta.")]],
  ["A profile's keys", keysOf(profileSchema)],
])("the reference lists every key, and no other: %s", (title, keys) => {
  expect(leaves(listedIn(title))).toEqual(leaves(keys));
});

test("and every command, with its flags", () => {
  const rows = section("Commands")
    .split("\n")
    .filter((line) => line.startsWith("| `"))
    .map((line) => code(line.split(" | ")[0]));
  const flagsIn = (text: string) => sorted(text.match(/--[a-z-]+/g) ?? []);
  const walk = (command: Command, name: string): [string, Command][] =>
    command.commands.length > 0
      ? command.commands.flatMap((inner) => walk(inner, `${name}${inner.name()} `))
      : [[name, command]];
  const commands = walk(program(), "");
  for (const [name, { options }] of commands) {
    const usages = rows.flat().filter((usage) => `${usage} `.startsWith(name));
    expect({ name, listed: usages.length > 0, flags: flagsIn(usages.join()) }).toEqual({
      name,
      listed: true,
      flags: sorted(options.map(({ long }) => long!)),
    });
  }
  expect(rows.flat().filter((usage) => !commands.some(([name]) => `${usage} `.startsWith(name)))).toEqual([]);
  expect(code(section("Commands"))).toEqual(expect.arrayContaining(program().options.map(({ long }) => long)));
});

test("every link in the manual leads to a file, and to a heading in it", () => {
  const read = (page: string) => readFileSync(join(ROOT, page), "utf8");
  const anchors = (page: string) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title!
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const pages = [
    "README.md",
    "CONTRIBUTING.md",
    ...readdirSync(join(ROOT, "docs"))
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ];
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(join(ROOT, target)) && (!anchor || anchors(target).includes(anchor)) ? [] : [`${page} ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

test("the README's first contract gives what it shows", () => {
  const [, contract, session] = /```ts\n(.*?)```\s+```console\n(.*?)```/s.exec(
    readFileSync(join(ROOT, "README.md"), "utf8"),
  )!;
  const { cwd, home } = Lakegate.withContracts({});
  writeFileSync(join(cwd, "contracts/first.ts"), contract!);
  for (const step of session!.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = step.trimEnd().split("\n");
    const printed = execFileSync("sh", ["-c", command!.replace("bin/lakegate", `node "${ROOT}/dist/cli.js"`)], {
      cwd,
      env: { ...process.env, LAKEGATE_HOME: home },
      encoding: "utf8",
      stdio: "pipe",
    });
    expect(printed).toContain(shown.join("\n"));
  }
});
