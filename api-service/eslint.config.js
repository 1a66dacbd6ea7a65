import js from '@eslint/js';
import globals from 'globals';

const MARKUP = '/^(innerHTML|outerHTML|insertAdjacentHTML|dangerouslySetInnerHTML)$/';

export default [
  {ignores: ['target/']},
  js.configs.recommended,
  {
    languageOptions: {globals: {...globals.browser, preact: 'readonly', preactHooks: 'readonly', jsyaml: 'readonly'}},
    rules: {
      eqeqeq: ['error', 'always', {null: 'ignore'}],
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-syntax': ['error', {selector: `Identifier[name=${MARKUP}]`, message: "Users' text stays text."}],
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  {files: ['src/test/js/**'], languageOptions: {globals: globals.node}},
];
