import { readFileSync } from "node:fs";
import { URL } from "node:url";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

const TESTS = ["**/*.test.ts", "tests/**/*.ts"];

const manifest = (folder) => JSON.parse(readFileSync(new URL(`${folder}/package.json`, import.meta.url), "utf8"));
const { workspaces } = manifest(".");
const IO = { regex: "^(node:)?(fs|net|https?|child_process)(/|$)", message: "contracts/ does no I/O." };

// Node would also find what the root has installed, so each package is held to its own package.json.
const layers = workspaces.map((folder) => {
  const declared = [...Object.keys(manifest(folder).dependencies), ...(folder === "contracts" ? ["lakegate"] : [])];
  const patterns = [
    { regex: `^(?!\\.|node:|(${declared.join("|")})(/|$))`, message: `${folder}/package.json does not list it.` },
    { regex: `^(\\.\\./)+(${workspaces.join("|")}|tests)/`, message: "Import another package by its name." },
    ...(folder === "contracts" ? [IO] : []),
  ];
  return { files: [`${folder}/**/*.ts`], ignores: TESTS, rules: { "no-restricted-imports": ["error", { patterns }] } };
});

export default defineConfig(
  globalIgnores(["dist", "cdktf.out", ".*/"]),
  js.configs.recommended,
  { files: ["bin/lakegate"], languageOptions: { sourceType: "commonjs" }, rules: { "no-undef": "off" } },
  { files: TESTS, extends: [tseslint.configs.recommended], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  {
    files: ["**/*.ts"],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  ...layers,
);
