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

// Which operation or destination a run has is asked only in their own modules, and where a contract or a record is read.
const KINDS = "/^(rollback|stage|rebuild|drop|erase|extraction|stream)$/";
const [DESTINATION, OPERATION] = ["destination", "operation"].map((what) => `Ask the ${what}, and not which it is.`);
const asking = {
  files: ["{functions,client,targets,stacks,cli}/**/*.ts"],
  ignores: [...TESTS, "functions/{destinations,operations,load,stream}/**", "cli/commands/contract-show.ts"],
  rules: {
    "no-restricted-syntax": [
      "error",
      ...[
        "MemberExpression[property.name=/^(lakehouse|upsert)$/]",
        "MemberExpression[object.property.name='publish']",
        "VariableDeclarator > ObjectPattern > Property[key.name=/^(lakehouse|upsert|publish)$/]",
        "ImportSpecifier[imported.name='isStream']",
        "MemberExpression[object.name='destination'][property.name='name']",
        "ImportDeclaration[source.value=/destinations.(?!(list|sites|destination)$)/]",
      ].map((selector) => ({ selector, message: DESTINATION })),
      ...[
        `BinaryExpression[left.property.name='kind'][right.value=${KINDS}]`,
        `BinaryExpression[left.name='kind'][right.value=${KINDS}]`,
        `SwitchCase[test.value=${KINDS}]`,
      ].map((selector) => ({ selector, message: OPERATION })),
    ],
  },
};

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
  asking,
);
