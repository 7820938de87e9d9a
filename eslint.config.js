// Lint rules for all JavaScript: the page runs in a browser, and the rest in Node.
import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build*/", "api/npm/src/generated/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "max-lines": ["error", 500],
      "max-lines-per-function": ["error", 60],
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { ignores: ["server/playground/**"], languageOptions: { globals: globals.node } },
  {
    files: ["server/playground/**", "docs/examples/*.js", "tests/browser/**", "tests/npm/pages/**"],
    languageOptions: { globals: globals.browser },
  },
];
