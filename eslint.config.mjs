import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['**/bin/', '**/obj/', 'artifacts/'] },
  js.configs.recommended,
  { rules: { curly: 'error', eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' } },

  // Nothing newer than the browsers of old phones can read.
  { files: ['src/**/*.js'], languageOptions: { ecmaVersion: 2021, globals: globals.browser } },
  { files: ['tests/**/*.js'], languageOptions: { globals: globals.node } },
];
