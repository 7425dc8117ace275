// For all the JavaScript in the repository: `npm run lint` starts ESLint at its root.
import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/node_modules/", "**/testdata/", "**/vendor/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["examples/**"], languageOptions: { globals: globals.node } },
  { files: ["internal/**"], languageOptions: { globals: globals.browser } },
];
