import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/*", "!site/", "!site/**", "!tutor/", "!tutor/site/", "!tutor/site/*.mjs"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { files: ["site/scripts/*.js"], ignores: ["**/worker.js"], languageOptions: { globals: globals.browser } },
  { files: ["site/scripts/worker.js"], languageOptions: { globals: globals.worker } },
  { files: ["site/service-worker.js"], languageOptions: { globals: globals.serviceworker } },
  { files: ["tutor/site/*.mjs"], languageOptions: { globals: globals.node } },
];
