import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build/", "dist/", "lib/", "web/packed/"] },
  js.configs.recommended,
  {
    // Go comes from wasm_exec.js.
    languageOptions: { globals: { ...globals.browser, Go: "readonly" } },
    rules: {
      "eqeqeq": ["error", "smart"],
      "max-len": ["error", { code: 120, tabWidth: 1 }],
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { files: ["internal/dist/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["bench/**", "e2e/**"],
    languageOptions: { globals: { harness: "readonly", harsh: "readonly" } },
  },
];
