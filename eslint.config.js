import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

export default tseslint.config(
  { ignores: ["**/dist/", "out/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["packages/*/{src,assembly}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["packages/cli/bin/**"], rules: { "@typescript-eslint/no-require-imports": "off", "no-var": "off" } },
  { files: ["packages/engine/src/**"], rules: { "no-console": "error" } },
);
