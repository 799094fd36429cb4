import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

const TESTS = ["**/*.test.ts", "tests/**/*.ts"];

// What each folder may import, besides itself.
const LAYERS = { contracts: [], lake: ["contracts"], functions: ["contracts", "lake"], stacks: ["contracts", "lake"] };
const FOLDERS = [...Object.keys(LAYERS), "cli", "bench", "demo", "scripts", "tests"];
const IO = {
  regex: "^(node:)?(fs|net|https?|child_process)(/|$)|^@(duckdb|aws-sdk)/",
  message: "contracts/ does no I/O.",
};

const layers = Object.entries(LAYERS).map(([folder, allowed]) => {
  const barred = FOLDERS.filter((other) => other !== folder && !allowed.includes(other));
  const message = `${folder}/ may import ${allowed.join(" and ") || "no other folder"}.`;
  const patterns = [{ regex: `^(\\.\\./)+(${barred.join("|")})/`, message }, ...(folder === "contracts" ? [IO] : [])];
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
