import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    languageOptions: {
      sourceType: "script",
      globals: { ...globals.browser, Bifolium: "readonly", OpenSeadragon: "readonly" },
    },
    rules: {
      curly: ["error", "multi-line"],
      eqeqeq: "error",
      "no-implicit-globals": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  // Its class of letters lists the zero-width joiner as a character of its own.
  { files: ["templates/static/wordbreak.js"], rules: { "no-misleading-character-class": "off" } },
];
